"""The report's style sheet, for a screen and for paper."""

STYLE = """
@page { margin: 16mm 14mm;
  @bottom-right { content: counter(page) " / " counter(pages); font: 9pt sans-serif; } }
body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; background: #fff; color: #16202c;
  font: 15px/1.45 system-ui, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 1.7em; }
h2 { margin: 1.6em 0 0.4em; padding-top: 0.6em; border-top: 1px solid #ccd3dc; font-size: 1.2em; }
h2, caption, figcaption { break-after: avoid; }
p, ul, dl { margin: 0.5em 0; }
li + li { margin-top: 0.25em; }
.aside { color: #4d5968; font-size: 0.85em; }
.lead { font-size: 1.2em; font-weight: 600; }
.warning { margin: 1em 0; padding: 0.3em 1em; border: 2px solid #9a5b00; border-radius: 6px; }
.figures { display: flex; flex-wrap: wrap; gap: 0.6em; margin: 1em 0; }
.figures div { flex: 1 1 8em; padding: 0.5em 0.8em; border: 1px solid #ccd3dc; border-radius: 6px; }
.figures dt { color: #4d5968; font-size: 0.85em; }
.figures dd { margin: 0; font-size: 1.3em; font-weight: 600; }
figure { margin: 1em 0; break-inside: avoid; }
img { display: block; max-width: 100%; max-height: 150mm; margin: auto; }
.scrolls { overflow-x: auto; }
table { width: 100%; margin: 0.8em 0; border-collapse: collapse; font-size: 0.85em;
  break-inside: avoid; }
caption, figcaption { padding-bottom: 0.2em; font-size: 0.85rem; font-weight: 600;
  text-align: left; }
th, td { padding: 0.25em 0.5em; border-bottom: 1px solid #e2e7ed; text-align: left;
  vertical-align: top; }
th { color: #4d5968; font-weight: 400; vertical-align: bottom; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
.bar { width: 80px; }
.solid, circle { fill: #1a5fd0; }
.pale { fill: #b3cbf2; }
.curve svg { width: 100%; max-width: 640px; }
.curve line { stroke: #e2e7ed; }
.curve text { fill: #4d5968; font-size: 12px; }
.curve polyline { fill: none; stroke: #1a5fd0; stroke-width: 2; }
@media print { html { font-size: 10pt; }
  body { max-width: none; margin: 0; padding: 0; font-size: 10pt; }
  .scrolls { overflow: visible; } }
"""
