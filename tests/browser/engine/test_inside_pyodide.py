"""The package as the site ships it, on the trimmed library, called with no app in between."""

import json
from pathlib import Path

import pytest

import pyflow.bridge
from pyflow.methods import METHODS
from tests.browser.support import Host
from tests.support.cases import PLAIN_CASES, PROBLEM_CASES, document
from tools.site import build_site

# JSON text both ways, since Playwright's own encoding is slow on large replies.
CALL = """async ([op, request, options]) => {
    const files = options.files?.map((file) => Uint8Array.from(file));
    const reply = await engine.call(op, JSON.parse(request), { ...options, files }).then(
        (result) => ({ result }),
        (error) => ({ error: { ...error, message: error.message } }),
    );
    return JSON.stringify(reply, (_, value) => (value instanceof Uint8Array ? [...value] : value));
}"""


@pytest.fixture(scope="module")
def call(new_module_page, tmp_path_factory):
    folder = build_site(tmp_path_factory.mktemp("engine"), Path(__file__).with_name("harness.html"))
    with Host(folder) as host:
        page = new_module_page()
        page.goto(host.url)
        yield lambda op, request, **options: json.loads(
            page.evaluate(CALL, [op, json.dumps(request), options])
        )


def in_cpython(op, request):
    return json.loads(pyflow.bridge.handle(op, json.dumps(request))[0])


@pytest.mark.parametrize("method", METHODS)
def test_the_papers_cases_have_their_published_values(call, method):
    for case in PLAIN_CASES:
        result = call("solving.solve", {"network": case["network"], "method": method})["result"]
        expected = case["expect"]
        assert result["status"] == expected["status"], case["name"]
        assert result["value"] == expected.get("value"), case["name"]


@pytest.mark.parametrize("method", METHODS)
def test_a_link_replays_the_same_steps_as_the_command(call, method):
    request = {"network": document("ursani-2015-fig1"), "method": method, "trace": True}
    reply = call("solving.solve", request)
    assert reply["result"]["trace"]["steps"]
    assert reply == in_cpython("solving.solve", request)


def test_bounds_gains_and_mixtures_solve_as_in_cpython(call):
    for case in PROBLEM_CASES:
        request = {"network": case["network"], "method": "auto", "trace": True}
        assert call("solving.solve", request) == in_cpython("solving.solve", request), case["name"]


def test_bad_input_names_its_cause_and_the_next_call_works(call):
    network = document("ursani-2015-fig1")
    broken = network | {"edges": [{"from": "1", "to": "6", "capacity": "much"}]}
    error = call("solving.solve", {"network": broken})["error"]
    assert error["kind"] == "input"
    assert "much" in error["message"]
    assert call("solving.solve", {"network": network})["result"]["value"] == "30"
