"""The wording that the page, the report and the terminal share."""

from calc.answer import Answer
from calc.answer.leading import leading
from calc.calculator import Definition
from calc.calculators import load
from calc.fields import READ_AS
from calc.text import Phrase, Text, labelled, symbols, t

STATUS = {True: t("met"), False: t("not met"), None: t("not checked")}
NOTE_KINDS = {"ours": t("Our reading"), "unconfirmed": t("Unconfirmed")}
NO_CERTIFICATE = t("This is a calculation, not a certificate.")
EXAMPLE = t("Example figures")
EXAMPLE_INSTEAD = t("The example took the place of your figures.")
STEPS = t("How this was calculated")
CONDITIONS = t("Conditions")
NOTES = t("Our readings and what is unconfirmed")
NEXT = t("Good to know")
SETUP = t("How to set up and fly")
PROVISIONAL = t("Provisional")
STILL_NEEDED = t("Still needed")
FOR_THE_PLAN = t("Still needed for the plan")
LIMITS = t("Conditions to keep to")
MISSING = t("Missing from the report")
_SHORT_INPUTS = 5


def verdict(answer: Answer) -> tuple[Phrase, ...]:
    """The sentences that head an answer, wherever it is shown."""
    line = one_line(answer)
    summary = answer.summary or (
        "" if line or not answer.provisional else symbols("{a}.", a=PROVISIONAL)
    )
    return tuple(filter(None, (summary, *answer.caveats, line)))


def one_line(answer: Answer) -> Phrase:
    """Where one thing is open and a warning explains it, the two are said as one."""
    if answer.runs or len(needed := answer.needed) != 1 or needed[0].label not in answer.warnings:
        return ""
    return symbols("{a}. {b}", a=PROVISIONAL, b=needed[0].label)


def other_warnings(answer: Answer) -> tuple[Phrase, ...]:
    """Those that the headline does not say itself."""
    said = answer.needed[0].label if one_line(answer) else None
    return tuple(each for each in answer.warnings if each != said and each not in answer.caveats)


def on_the_page(answer: Answer) -> tuple[Phrase, ...]:
    """The other warnings, but for how a number was read: that stands at its field."""

    def is_echo(said: Phrase) -> bool:
        remark = dict(said.values).get("value") if isinstance(said, Text) else None
        return isinstance(remark, Text) and remark.template == READ_AS.template

    return tuple(each for each in other_warnings(answer) if not is_echo(each))


def has_short_inputs(answer: Answer) -> bool:
    """Whether the inputs fit under the figure. A whole test's stand in its details."""
    if not isinstance(answer.inputs, Text) or answer.runs:
        return False
    listed = dict(answer.inputs.values)["inputs"]
    return isinstance(listed, tuple) and len(listed) <= _SHORT_INPUTS


def sample(definition: Definition) -> Phrase:
    """The example in a sentence, for a page on which nothing has been typed yet."""
    answer = load(definition.name).answer(definition.example)
    inputs = answer.inputs if has_short_inputs(answer) else t("from a few runs")
    if leading(answer):
        return ""  # Its yes or no would be taken for the visitor's own.
    first = next(result for result in answer.results if result.shown)
    figure = labelled(first.label, first.shown)
    return t("An example, {inputs}. {figure}.", inputs=inputs, figure=figure)


def editions(answer: Answer) -> tuple[Text, ...]:
    """The texts that an answer rests on."""
    cited = [step.clause for step in answer.steps] + [check.clause for check in answer.checks]
    return tuple({each.source.edition.template: each.source.edition for each in cited}.values())


def advice_title(answer: Answer) -> Text:
    return t("What to do next") if answer.verdict == "invalid" else NEXT
