from tools.listing import is_stray


def pytest_ignore_collect(collection_path):
    """Looking for doctests would import such files as ._solve.py, which macOS leaves."""
    return is_stray(collection_path.name) or None
