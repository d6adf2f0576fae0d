"""Measuring accuracy as a user does, with the commands."""

import json

from arcloom_app.cli import main


def run(*arguments):
    assert main([str(argument) for argument in arguments]) == 0


def evaluate(gold, system):
    """The tables of `arcloom evaluate`, as `tables[title][row][column]`."""
    report = system.with_suffix(".json")
    run("evaluate", gold, system, "--json", "-o", report)
    return {
        title: {row[0]: dict(zip(table["columns"], row, strict=True)) for row in table["rows"]}
        | {"note": table["note"]}
        for title, table in json.loads(report.read_text("utf-8"))["tables"].items()
    }


def scores(gold, system, sentences):
    """Percentages by measure. Sentences left out of the scores would flatter them."""
    rows = evaluate(gold, system)["Scores"]
    assert rows.pop("note").startswith(f"Sentences scored: {sentences:,}.")
    return {measure: row["Score or F"] for measure, row in rows.items()}
