"""What leaves a calculator: values for another page, files, and paper."""

import json

import js

from aeronoise.page import browser, live
from aeronoise.page.browser import Element, one
from aeronoise.view.markup import Html
from calc.answer import Link
from calc.calculators import load
from calc.errors import InputError
from calc.text import t


def _added(link: Link) -> dict[str, str]:
    """The link's values, joined to what is in progress on its page."""
    from aeronoise.page.measured_runs import merged
    from calc.procedure import carried
    from calc.table import Table

    definition = load(link.page).definition
    values: dict[str, str] = json.loads(js.aeronoise.draft(link.page))
    marks = values.get("example", "").split(",")
    for name, text in link.values:
        if isinstance(table := definition.field_named(name), Table):
            # The example's own runs make way. Any others stay, and so does their mark.
            is_example = name in marks and values.get(name) == definition.example[name]
            held = "" if is_example else values.get(name, "")
            text = merged(table, held, text)
        else:
            held = ""
            if name == carried.OPEN.name:
                text = carried.with_new_level(values.get(name, ""), text)
        values[name] = text
        marks = [each for each in marks if held or each != name]
    return values | {"example": ",".join(marks)}


@browser.action("follow")
def _follow(button: Element) -> None:
    now = live.shown()
    assert now.answer is not None
    link = now.answer.links[int(browser.data(button, "link"))]
    if link.page == now.definition.name:
        browser.put(dict(link.values))
        live.refresh()
        return
    try:
        values = _added(link) if link.adds else dict(link.values)
    except InputError as error:
        browser.notify(t("Mend that test’s table first. {cause}", cause=error.message))
        return
    if browser.texts().get("example"):
        from calc.procedure.carried import OPEN

        figures = [name for name, _ in link.values if name != OPEN.name]
        marks = [*values.get("example", "").split(","), *figures]
        values["example"] = ",".join(filter(None, dict.fromkeys(marks)))
    browser.go(link.page, values, "add" if link.adds else "")


@browser.action("to-aircraft")
def _to_aircraft(_: Element) -> None:
    texts = browser.texts()
    saved = [each for each in live.shown().definition.fields if each.aircraft]
    marks = [each.aircraft for each in saved if each.name in texts.get("example", "").split(",")]
    figures = {each.aircraft: texts.get(each.name, "") for each in saved}
    browser.go("aircraft", figures | {"example": ",".join(marks)})


def report() -> Html:
    """Empty where there is no answer."""
    from aeronoise.view import paper

    if not live.is_showing() or (now := live.shown()).answer is None:
        return Html()
    files = {
        each.name: each.files.item(0).name
        for each in browser.every("input[type=file][name]")
        if each.files.length
    }
    texts = browser.texts() | files
    return paper.report(now.definition, texts, now.answer, browser.language(), live.example_marks())


def before_print(_: Element) -> None:
    """The browser's own Print gives the report too."""
    live.catch_up()
    if not one("#paper > *") and not one("[data-brief]"):
        browser.write(one("#paper"), report())


@browser.action("report")
def _print_report(_: Element) -> None:
    browser.print_paper(report())


@browser.action("field-sheet")
def _print_field_sheet(_: Element) -> None:
    from aeronoise.view import paper

    sheet = paper.field_sheet(live.shown().calculator, browser.texts(), browser.language())
    browser.print_paper(sheet)


@browser.action("csv")
def _export_csv(_: Element) -> None:
    from aeronoise.view.plain import as_csv

    now = live.shown()
    if now.answer and now.answer.export:
        browser.download(
            f"{now.definition.name}.csv", as_csv(now.answer.export, browser.language())
        )


@browser.action("save-test")
def _save_test(_: Element) -> None:
    from calc.saved.test_file import write_test

    name = live.shown().definition.name
    browser.download(f"{name}.json", write_test(name, browser.texts()))


@browser.opener("test")
async def _open_test(file: Element) -> None:
    from calc.reading import documents
    from calc.saved.test_file import read_test

    name, texts = read_test(await browser.read_file(file, 0, documents.MOST_BYTES + 1))
    browser.go(name, texts, "replace")
