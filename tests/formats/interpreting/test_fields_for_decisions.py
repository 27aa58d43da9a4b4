"""A column that bears on a decision is read rightly, or raises a warning."""

import pytest

import pyflow


def warnings_of(folder, edge_column="length", node_column="elevation"):
    (folder / "edges.csv").write_text(f"from,to,capacity (MW),{edge_column}\ns,a,9,2\ns,b,9,3\n")
    (folder / "nodes.csv").write_text(f"node,demand (MW),{node_column}\na,6,1\nb,8,2\n")
    return " ".join(warning.text for warning in pyflow.read(folder).warnings)


def test_clean_tables_raise_none(tmp_path):
    assert warnings_of(tmp_path, "upgrade limit (MW)", "priority") == ""


@pytest.mark.parametrize("name", ["Priority level", "Prioridad zone", "MTBF hours"])
def test_a_harmless_word_does_not_hide_one(tmp_path, name):
    assert name in warnings_of(tmp_path, node_column=name)


@pytest.mark.parametrize("name", ["upgrade limit (%)", "min (%)"])
def test_percentages_are_not_silently_taken_for_amounts(tmp_path, name):
    assert f'"{name}" is in percent' in warnings_of(tmp_path, edge_column=name)
