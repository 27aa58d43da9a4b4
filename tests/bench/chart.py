"""A bar chart of ratios, as SVG that reads on a light or a dark page."""

from html import escape

from tests.bench.harness import times

WIDTH, LEFT, TOP, BAR, GAP = 640, 130, 64, 15, 12
COLOURS = ("#2563eb", "#93c5fd")


def bar_chart(title, series):
    """`series` maps the name of each series to its ratio for each group."""
    groups = list(next(iter(series.values())))
    unit = (WIDTH - LEFT - 60) / max(max(ratios.values()) for ratios in series.values())
    pitch = BAR * len(series) + GAP
    height = TOP + pitch * len(groups) + 8
    parts = [f'<rect width="{WIDTH}" height="{height}" rx="8" fill="#fff"/>']
    parts.append(_text(16, 26, title, 'font-size="15" font-weight="600"'))
    for row, group in enumerate(groups):
        middle = TOP + row * pitch + BAR * len(series) / 2 + 4
        parts.append(_text(LEFT - 10, middle, group, 'text-anchor="end"'))
    for place, (name, ratios) in enumerate(series.items()):
        key = LEFT + 140 * place
        parts += [_bar(key, 39, BAR, COLOURS[place]), _text(key + BAR + 6, 50, name)]
        for row, ratio in enumerate(ratios.values()):
            top = TOP + row * pitch + place * BAR
            parts.append(_bar(LEFT, top, ratio * unit, COLOURS[place]))
            parts.append(_text(LEFT + ratio * unit + 6, top + 11, times(ratio)))
    frame = f'width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="12"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>', *parts, "</svg>\n"])


def _bar(x, y, width, colour):
    return f'<rect x="{x}" y="{y}" width="{width:.1f}" height="{BAR - 2}" fill="{colour}"/>'


def _text(x, y, text, style=""):
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="#1f2937" {style}>{escape(text)}</text>'
