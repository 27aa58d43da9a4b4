"""The package as the site ships it, on the trimmed library, called with no app in between."""

import json
from pathlib import Path

import pytest

import pyflow.bridge
from pyflow.formats.writers import EXTENSIONS
from pyflow.methods import METHODS
from tests.browser.support import Host
from tests.support.cases import PLAIN_CASES, PROBLEM_CASES, document
from tools.site import build_site

NETWORK = document("ursani-2015-fig1")
# JSON text both ways, since Playwright's own encoding is slow on large replies.
CALL = """async (text) => {
  const [op, request, options] = JSON.parse(text);
  const files = options.files?.map((file) => Uint8Array.from(file));
  const reply = await engine.call(op, request, { ...options, files }).then(
    (result) => ({ result }),
    ({ kind, message, line, field, option }) => ({ error: { kind, message, line, field, option } }),
  );
  return JSON.stringify(reply, (_, value) => (value instanceof Uint8Array ? [...value] : value));
}"""
STOP_ONCE_RUNNING = """([op, request]) =>
  engine.call(op, request, { onProgress: () => engine.stop() }).catch(({ kind }) => kind)"""


@pytest.fixture(scope="module")
def harness(new_module_page, tmp_path_factory):
    folder = build_site(tmp_path_factory.mktemp("engine"), Path(__file__).with_name("harness.html"))
    with Host(folder) as host:
        page = new_module_page()
        page.goto(host.url)
        yield page


@pytest.fixture
def call(harness):
    return lambda op, request, **options: json.loads(
        harness.evaluate(CALL, json.dumps([op, request, options]))
    )


def in_cpython(op, request):
    return json.loads(pyflow.bridge.handle(op, json.dumps(request))[0])


@pytest.mark.parametrize("method", METHODS)
def test_the_papers_cases_have_their_published_values(call, method):
    for case in PLAIN_CASES:
        reply = call("solving.solve", {"network": case["network"], "method": method})
        expected = case["expect"]
        if expected["status"] == "error":
            assert reply["error"]["kind"] == "input", case["name"]
        else:
            assert "error" not in reply, case["name"]
            answer = reply["result"]["status"], reply["result"]["value"]
            assert answer == (expected["status"], expected.get("value")), case["name"]


@pytest.mark.parametrize("method", METHODS)
def test_a_link_replays_the_same_steps_as_the_command(call, method):
    request = {"network": NETWORK, "method": method, "trace": True}
    reply = call("solving.solve", request)
    assert reply["result"]["trace"]["steps"]
    assert reply == in_cpython("solving.solve", request)


def test_bounds_gains_and_mixtures_solve_as_in_cpython(call):
    for case in PROBLEM_CASES:
        request = {"network": case["network"], "method": "auto", "trace": True}
        assert call("solving.solve", request) == in_cpython("solving.solve", request), case["name"]


@pytest.mark.parametrize(
    ("op", "fields"),
    [
        ("solving.generate", {"kind": "layered", "seed": 7}),
        ("teaching.practise", {"exercise": "augmenting", "action": {"type": "hint"}}),
        ("whatif.availability", {"mtbf": 9, "mttr": 1, "duration": 500}),
        ("whatif.contingency", {"nodes": True}),
        ("whatif.trial", {"trial": {"failed_edges": [0]}, "trace": True}),
        ("planning.upgrades", {}),
    ],
)
def test_other_operations_answer_as_in_cpython(call, op, fields):
    request = {"network": NETWORK, **fields}
    assert call(op, request) == {"result": in_cpython(op, request)["result"]}


@pytest.mark.parametrize("name", EXTENSIONS)
def test_each_format_is_written_and_read_back(call, name):
    written = call("files.write", {"network": NETWORK, "format": name})
    assert "error" not in written
    read = call("files.read", {}, files=[written["result"]["bytes"]])
    assert "error" not in read
    assert call("solving.solve", {"network": read["result"]["network"]})["result"]["value"] == "30"


def test_bad_input_names_its_cause_and_the_next_call_works(call):
    broken = NETWORK | {"edges": [{"from": "1", "to": "6", "capacity": "much"}]}
    error = call("solving.solve", {"network": broken})["error"]
    assert error["kind"] == "input"
    assert "much" in error["message"]
    assert call("solving.solve", {"network": NETWORK})["result"]["value"] == "30"


def test_a_long_simulation_is_stopped_in_the_middle_and_the_next_call_works(harness, call):
    request = {"network": NETWORK, "mtbf": 9, "mttr": 1, "duration": 1_000_000}
    with harness.expect_worker():
        assert harness.evaluate(STOP_ONCE_RUNNING, ["whatif.availability", request]) == "stopped"
    assert call("solving.solve", {"network": NETWORK})["result"]["value"] == "30"
