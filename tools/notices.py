def licence_notices(packages: list[str]) -> str:
    return "\n".join(packages)
