"""Pictures of any step as SVG, PNG and TikZ, and the worked solution."""

import re
import shutil
import struct
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from pyflow.examples.generators import random_network
from tests.browser.graph.stage import findings, network, solved, street_map
from tests.browser.support import expect_accessible
from tests.support.traces import beats

CHAIN = network("s a 10", "a b 4", "b t 7", title="Water main")
HOSTILE = ["<b>x</b>", "]]>&lt;", '"><a>', r"\input{x}", "}%$#_^~&", "^^5cend", "Łódź→é", "東京🙂"]
HOSTILE_CHAIN = network(
    *(f"{a} {b} 3" for a, b in zip(["s", *HOSTILE], [*HOSTILE, "t"], strict=True)),
    title="</title><script>alert(1)</script>\n\\end{document}\x00",
)
PLAIN_TAGS = {"svg", "title", "desc", "g", "rect", "path", "text"}


class Outline(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, _attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


def export(stage, form):
    """The name and the bytes of the download."""
    stage.page.get_by_role("radio", name=form).check()
    with stage.page.expect_download() as download:
        stage.button("Download").click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def parsed(svg):
    elements = list(ElementTree.fromstring(svg).iter())
    assert {element.tag.partition("}")[2] for element in elements} <= PLAIN_TAGS
    return elements, [element.text for element in elements if element.tag.endswith("text")]


def test_svg_is_plain_shapes_text_and_attributes(stage):
    stage.solve(CHAIN, mode="export")
    name, svg = export(stage, "SVG")
    elements, texts = parsed(svg)
    assert name == "water-main.svg"
    assert {"s", "a", "b", "t", "4/10", "4/4", "4/7"} <= set(texts)
    for element in elements:
        assert not {"style", "class"} & element.attrib.keys()
        for paint in ("fill", "stroke"):
            assert re.fullmatch("none|#[0-9a-f]{6}", element.get(paint, "none"))


def test_a_picture_has_its_title_result_legend_and_unit(stage):
    stage.solve(CHAIN | {"unit": "l/s"}, mode="export", findings=findings(every=[1]))
    wanted = ["Water main", "Maximum flow: 4 l/s", "bottleneck: in every minimum cut"]
    wanted.append("flow/capacity (l/s) in one of possibly several maximum flows")
    assert set(wanted) <= set(parsed(export(stage, "SVG")[1])[1])
    tex = export(stage, "TikZ")[1].decode()
    assert all(f"{{{words}}}" in tex for words in wanted)


def test_the_picture_for_a_page_is_light_and_holds_the_whole_network(stage):
    streets = street_map(25)
    stage.open(streets, solution=solved(streets, trace=False), findings=findings(every=[900]))
    stage.page.emulate_media(color_scheme="dark")
    elements, texts = parsed(stage.read("harness.pageSvg(harness.props)"))
    stage.page.emulate_media(color_scheme="light")
    assert next(e.get("fill") for e in elements if e.tag.endswith("rect")) == "#ffffff"
    assert sum(e.get("d", "").count("M") for e in elements) >= len(streets["edges"]) / 2
    assert "bottleneck: in every minimum cut" in texts


def test_any_step_can_be_chosen(stage):
    stage.solve(CHAIN, "mbt", mode="export", step=2)
    expect(stage.page.get_by_role("slider")).to_have_value("2")
    stage.page.get_by_role("slider").fill("0")
    name, svg = export(stage, "SVG")
    assert name == "water-main-step-0.svg"
    assert {"10/10", "7/7", "+6", "−3"} <= set(parsed(svg)[1])


def test_a_reason_is_exported_with_its_search_and_a_key(stage):
    stage.solve(CHAIN, "edmonds-karp", mode="export", step=0.5)
    name, svg = export(stage, "SVG")
    assert name == "water-main-step-1-reason.svg"
    assert {"0/4", "3", "steps from s", "reached by the search"} <= set(parsed(svg)[1])
    assert "reached by the search" in export(stage, "TikZ")[1].decode()
    stage.page.get_by_role("slider").press("ArrowRight")
    name, svg = export(stage, "SVG")
    assert name == "water-main-step-1.svg"
    assert {"4/4", "+4", "change in flow"} <= set(parsed(svg)[1])


def test_the_steps_share_one_frame_so_that_slides_line_up(stage):
    stage.solve(CHAIN, "dual", mode="export")
    frames = set()
    for step in "023":
        stage.page.get_by_role("slider").fill(step)
        frames.add(parsed(export(stage, "SVG")[1])[0][0].get("viewBox"))
    assert len(frames) == 1


def test_the_residual_view_is_exported_as_it_is_shown(stage):
    stage.solve(CHAIN, mode="export", view="residual")
    assert sorted(filter(str.isdigit, parsed(export(stage, "SVG")[1])[1])) == list("34446")


def test_a_panels_marks_are_exported(stage):
    stage.solve(CHAIN, mode="export")
    stage.read("harness.set({ decorations: { edges: new Map([[1, { note: '−4' }]]) } })")
    expect(stage.page.get_by_role("img")).to_have_attribute("src", re.compile("%E2%88%924"))


def test_the_background_can_be_dark_or_absent(stage):
    stage.solve(CHAIN, mode="export")

    def backdrops():
        return [e.get("fill") for e in parsed(export(stage, "SVG")[1])[0][0] if "fill" in e.attrib]

    assert backdrops() == ["#ffffff"]
    stage.page.get_by_label("For a dark slide").check()
    assert backdrops()[0] < "#333333"
    stage.page.get_by_label("No background").check()
    assert backdrops() == []


def test_png_is_the_svg_at_three_times_its_size(stage):
    stage.solve(CHAIN, mode="export")
    root = parsed(export(stage, "SVG")[1])[0][0]
    name, png = export(stage, "PNG")
    assert (name, png[1:4]) == ("water-main.png", b"PNG")
    assert struct.unpack(">II", png[16:24]) == tuple(
        3 * int(root.get(side)) for side in ("width", "height")
    )
    inks = """async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return new Set(new Uint32Array(data.buffer)).size;
    }"""
    assert stage.page.evaluate(inks, list(png)) > 50


def test_the_worked_solution_tells_and_pictures_every_step(stage):
    solution = stage.solve(CHAIN, "mbt", mode="export")
    told = dict(beats(solution["trace"]))
    name, html = export(stage, "All steps")
    page = Outline(html.decode())
    assert name == "water-main.html"
    assert page.tags.count("svg") == len(told) + 2
    for sentence in [*told.values(), *solution["certificate"]]:
        assert sentence in page.text
    stage.read("void (frames[0].print = () => (harness.printed = true))")
    stage.button("Print").click()
    assert stage.read("harness.printed")


def test_a_long_worked_solution_tells_every_step_and_says_which_are_pictured(stage):
    solution = stage.solve(random_network("layered", 1, 80).to_document(), "mbt", mode="export")
    page = Outline(export(stage, "All steps")[1].decode())
    assert page.tags.count("section") == len(solution["trace"]["steps"]) > page.tags.count("svg")
    assert re.search(r"one step in \d+ is pictured", page.text)


def test_hostile_names_stay_text_in_svg_and_in_the_worked_solution(stage):
    stage.solve(HOSTILE_CHAIN, "mbt", mode="export")
    assert set(HOSTILE) <= set(parsed(export(stage, "SVG")[1])[1])
    page = Outline(export(stage, "All steps")[1].decode())
    assert not {"script", "a", "b"} & set(page.tags)
    assert all(f"{name} → " in page.text for name in HOSTILE)


def test_hostile_names_stay_text_in_tikz(stage):
    stage.solve(HOSTILE_CHAIN, mode="export")
    tex = export(stage, "TikZ")[1].decode()
    assert r"\textbackslash{}input\{x\}" in tex
    assert not re.search(r"\\input|\^\^|\x00", tex)
    assert tex.count(r"\end{document}") == 1


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX with TikZ")
def test_tikz_compiles(stage, tmp_path):
    stage.solve(HOSTILE_CHAIN, "dual", mode="export", step=2)
    (tmp_path / "picture.tex").write_bytes(export(stage, "TikZ")[1])
    command = ["pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "picture.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert run.returncode == 0, run.stdout.decode(errors="replace")
    assert b"(1 page," in run.stdout.replace(b"\n", b"")


def test_an_unsolved_network_has_a_picture_but_no_steps(stage):
    stage.open(CHAIN, mode="export")
    assert {"10", "4", "7"} <= set(parsed(export(stage, "SVG")[1])[1])
    stage.page.get_by_role("radio", name="All steps").check()
    expect(stage.button("Download")).to_be_disabled()


@pytest.mark.parametrize("form", ["SVG", "All steps"])
def test_the_dialog_is_accessible(stage, form):
    stage.solve(CHAIN, "mbt", mode="export")
    stage.page.get_by_role("radio", name=form).check()
    expect(stage.button("Download")).to_be_enabled()
    expect_accessible(stage.page, "dialog")
