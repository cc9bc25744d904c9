"""What was read from a file, in one line, and the dialog in which the user puts that right."""

from collections.abc import Iterator

from aeronoise.view.markup import Html, fragment, h
from calc.errors import excerpt
from calc.reading.account import Account
from calc.reading.picks import letter
from calc.text import Language, Phrase, t

RECALLED = t("The columns are as you chose last time.")
# Of a file with more columns than this, those that were taken come first.
_IN_SIGHT = 6
_LONGEST_CELL = 24


def line(account: Account, language: Language, action: str, is_recalled: bool = False) -> Html:
    recalled = RECALLED if is_recalled else ""
    said = " ".join(language.say(each) for each in (account.line, recalled) if each)
    return fragment(
        said, " ", h("button.change", language.say(t("Change")), type="button", data_action=action)
    )


def offer(language: Language, action: str) -> Html:
    """Under a refusal."""
    return h("button", language.say(t("Choose the columns")), type="button", data_action=action)


def dialog(account: Account, message: Phrase, language: Language) -> Html:
    say = language.say
    buttons = (
        h("button.main", say(t("Use these columns")), type="button", data_action="use-columns"),
        h("button", say(t("Cancel")), type="button", data_action="leave-columns"),
    )
    return fragment(
        h("h2", say(t("Which column is which?")), id="columns-title", tabindex=-1, autofocus=True),
        h("p.error", say(message), role="alert"),
        _sheets(account, language),
        h(
            "div.first-rows",
            _first_rows(account, language),
            tabindex=0,
            role="group",
            aria_label=say(t("The first rows of the file")),
        ),
        h("div.actions", buttons),
    )


def _sheets(account: Account, language: Language) -> Html | None:
    if len(account.all_sheets) < 2:
        return None

    def box(number: int, name: str) -> Html:
        said = t("{sheet} (hidden)", sheet=name) if name in account.hidden_sheets else name
        control = h("input", type="checkbox", data_sheet=number, checked=name in account.sheets)
        return h("label", control, language.say(said))

    boxes = h("div", (box(number, name) for number, name in enumerate(account.all_sheets)))
    return h("fieldset", h("legend", language.say(t("Sheets"))), boxes)


def _first_rows(account: Account, language: Language) -> Html:
    taken = {each.index: each.name for each in account.taken}
    shown = sorted({*account.filled, *taken})
    if len(shown) > _IN_SIGHT:
        shown.sort(key=lambda index: index not in taken)
    menus = (h("td", _menu(account, index, taken.get(index, ""), language)) for index in shown)
    headings = (
        h("th", h("small", letter(index)), " ", excerpt(account.headings[index]), scope="col")
        for index in shown
    )
    rows = (h("tr", (h("td", row[n][:_LONGEST_CELL]) for n in shown)) for row in account.first_rows)
    return h("table", h("thead", h("tr", menus), h("tr", headings)), h("tbody", rows))


def _menu(account: Account, index: int, chosen: str, language: Language) -> Html:
    def options() -> Iterator[Html]:
        for name, label in (("", t("Not used")), *account.menu):
            yield h("option", language.say(label), value=name, selected=name == chosen)

    called = f"{letter(index)} {excerpt(account.headings[index])}".strip()
    return h("select", options(), data_index=index, aria_label=called)
