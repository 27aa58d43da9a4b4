"""The report for someone who was not there."""

import json
from html.parser import HTMLParser

import pytest

import pyflow
from pyflow.cli import main
from pyflow.whatif.reports.printed.parts import PARTS
from tests.problems import documents
from tests.problems.solving import written
from tests.support.cases import document, load

CASES = {row["name"]: row["network"] for row in load("decisions")}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.addresses, self.pieces = set(), [], []
        self.feed(html)
        self.text = " ".join(self.pieces)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.addresses += [value for name, value in attrs if name in ("src", "href")]

    def handle_data(self, data):
        self.pieces.append(data)


def page_of(document, **options):
    return Page(pyflow.report(pyflow.Network.from_document(document), **options))


def test_it_holds_the_findings_a_plan_and_the_assumptions():
    burst = {"name": "Burst", "changes": [{"do": "fail", "edge": {"from": "h", "to": "A"}}]}
    network = CASES["hospital-first"] | {"unit": "MW", "title": "Town", "scenarios": [burst]}
    page = page_of(network, budget=6)
    for expected in (
        "it falls short by 6 MW, of 18 MW",
        "The bottleneck is s → h.",
        "every demand must fall by 33.3%",
        "The worst, s → h, costs 12 MW (100%)",
        "A budget of 6 raises the maximum flow from 12 MW to 15 MW.",
        "Burst",
        "The demand is 18 MW in all.",
        "Pressure in pipes",
        "How much can be counted on? Not answered: the network gives no times between failures",
    ):
        assert expected in page.text
    assert {"polyline", "circle", "rect", "table"} <= page.tags
    assert (page.addresses, "script" in page.tags) == ([], False)


def test_parts_can_be_put_in_and_left_out():
    page = page_of(CASES["ring"], parts={"availability": True, "pairs": False})
    assert "Failure times are assumed." in page.text
    assert f"{PARTS['pairs'].question} Not answered: it was not asked for." in page.text
    with pytest.raises(pyflow.InputError, match=r'"pair" is not a part.*"pairs"'):
        page_of(CASES["ring"], parts={"pair": True})


def test_what_does_not_apply_is_named_but_a_goal_out_of_reach_is_an_error():
    page = page_of(document("losses"), parts={"headroom": True})
    assert "headroom does not apply to a network with gains" in page.text
    with pytest.raises(pyflow.InputError, match="16"):
        page_of(CASES["hospital-first"], target=17)


def test_names_stay_text():
    name = "<img/src=x>&amp;</style>"
    network = written(f"s {name} 2 label={name[:4]}", f"{name} t 3", title=name, unit=name)
    page = page_of(network, parts=dict.fromkeys(PARTS, True))
    assert ("img" in page.tags, page.addresses) == (False, [])
    assert page.pieces.count(name) == 2


@pytest.mark.parametrize(
    "make",
    [documents.plain, documents.with_gains, documents.with_mixture, documents.with_separator],
)
def test_every_kind_of_network_gets_a_report(make):
    for seed in range(12):
        network = pyflow.Network.from_document(make(seed))
        page = Page(pyflow.report(network, parts={"reinforcement": True}))
        has_maximum = pyflow.solve(network).status == "optimal"
        assert (PARTS["failures"].question in page.pieces) == has_maximum
        assert "What is checked" in page.pieces


def test_the_command_puts_warnings_from_reading_first(tmp_path, capsys):
    (tmp_path / "roads.csv").write_text("from,to,capacity,lanes\ns,a,5,2\na,t,,3\n")
    arguments = ["report", str(tmp_path / "roads.csv"), "--default-capacity", "4"]
    assert main([*arguments, "--without", "upgrades"]) == 0
    out, error = capsys.readouterr()
    text = Page(out).text
    assert 0 < text.index('"lanes" holds numbers') < text.index("The maximum flow from s to t is 4")
    assert "a default of 4 stands in on 1 edge: a → t" in text
    assert "lanes" in error


def test_the_command_does_not_lose_an_input_that_it_writes_over(tmp_path):
    path = tmp_path / "ring.json"
    path.write_text(content := json.dumps(CASES["ring"]))
    assert main(["report", str(path), "--without", "pairs", str(path)]) == 0
    assert path.read_text("utf-8").startswith("<!doctype html>")
    assert [other.read_text() for other in tmp_path.iterdir() if other != path] == [content]
