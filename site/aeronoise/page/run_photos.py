"""Heights for a run table from photos: one after another, each marked and written into its row."""

from dataclasses import dataclass, field, replace

import js

from aeronoise.page import browser, following, marking, photo, table
from aeronoise.page.browser import Element, data, every, one, say
from aeronoise.page.fields import FILLED_RUNS
from aeronoise.view import run_photos as view
from aeronoise.view.markup import Html, fragment, h
from calc.calculators.photo_height import photo_height
from calc.errors import InputError, excerpt
from calc.fields import MISSING, Number
from calc.procedure.origins import photo_cell
from calc.reading.numbers import write_number
from calc.reading.photos.camera import Camera
from calc.reading.photos.exif import Shot
from calc.reading.photos.pairs import in_order, runs_for
from calc.reading.units import M, convert
from calc.text import Phrase, labelled, t

_FIELDS = {f.name: f for f in photo_height.definition.fields if isinstance(f, Number)}
_LENS = ("focal-length", "sensor-width")


@dataclass
class _Job:
    """One photo. `written` is the text that it has put into the height of its `run`."""

    file: Element
    shot: Shot
    run: str
    width: int = 0
    camera: Camera = field(default_factory=Camera)
    span_px: float = 0
    written: str = ""

    @property
    def setting(self) -> tuple[object, ...]:
        """Photos that agree in this were taken with one camera, set one way."""
        return replace(self.shot, taken=""), self.width, self.camera


@dataclass(eq=False)
class _Session:
    jobs: list[_Job]
    pairing: Phrase
    index: int = 0

    @property
    def job(self) -> _Job:
        return self.jobs[self.index]


_sessions: list[_Session] = []
# Asked once: the span, and for each setting of a camera what its tags leave open.
_span: dict[str, str] = {}
_answered: dict[tuple[object, ...], Camera] = {}
_typed: dict[tuple[object, ...], dict[str, str]] = {}


def _height_cell(run: str) -> Element:
    return one(f'.grid .run[data-number="{run}"] [data-column="height"]')


def _pair(count: int, row: Element) -> tuple[list[str], Phrase]:
    """The run of each photo, empty where the user must choose, and how they were paired."""
    if row:
        return [data(row, "number")], ""
    if not (filled := every(FILLED_RUNS)):
        rows = [one(".grid .run")]
        while len(rows) < count:
            rows.append(table.next_run(rows[-1]))
        return [data(each, "number") for each in rows], t("Paired in order of capture")
    has_height = {data(each, "number"): "height" in data(each, "has").split() for each in filled}
    if runs := runs_for(count, has_height):
        return runs, t("Paired in order of capture") if count > 1 else ""
    said = t(
        "Photos: {photos}. Runs: {runs}. Choose each photo’s run.", photos=count, runs=len(filled)
    )
    return [""] * count, said


async def begin(files: list[Element], row: Element) -> None:
    """With a `row`, its one photo."""
    shots = [await photo.read_tags(file) for file in files]
    if not one(".grid:not([hidden])"):
        raise InputError(t("Photos can fill in a table only while it is shown as a grid."))
    order = in_order([file.name for file in files], [shot.taken for shot in shots])
    runs, pairing = _pair(len(files), row)
    if len(files) > 1 and all(runs) and not all(shot.taken for shot in shots):
        pairing = t("Paired by name, since not every photo tells its time")
    jobs = [_Job(files[index], shots[index], run) for index, run in zip(order, runs, strict=True)]
    if span := following.figures().get("span"):
        _span.setdefault("span", span)
    _sessions[:] = [_Session(jobs, pairing)]
    await _show(_sessions[0])


async def _show(session: _Session) -> None:
    job = session.job
    loaded = await photo.load(job.file, job.shot)
    if not (grid := one(".grid")) or session not in _sessions or job is not session.job:
        return
    job.width, job.camera = loaded.width, loaded.camera
    name = ", ".join(filter(None, (excerpt(job.file.name), job.shot.taken[11:19])))
    count = len(session.jobs)
    title = t("Photo {number} of {count}", number=session.index + 1, count=count)
    runs = {data(run, "number"): run.getAttribute("aria-label") for run in every(".grid .run")}
    is_last, language = session.index == count - 1, browser.language()
    for earlier in every(".run-photos"):
        earlier.remove()
    heading = labelled(title, name) if count > 1 else name
    markup = view.panel(heading, session.pairing, runs, job.run, is_last, language)
    grid.insertAdjacentHTML("afterend", str(markup))

    def marked(span_px: float) -> None:
        job.span_px = span_px
        _update()

    def answered(camera: Camera) -> None:
        _answered[job.setting] = camera
        photo.tell(camera, loaded.image is not None, answered)
        _update()

    camera = _answered.get(job.setting, job.camera)
    photo.tell(camera, loaded.image is not None, answered)
    if loaded.image is not None:
        marking.show(loaded.image, marked)
        lacking = () if camera.question else (name for name in _LENS if not camera.texts[name])
        texts = _texts(job)
        asked = {_FIELDS[name]: texts.get(name, "") for name in ("span", *lacking)}
        browser.write(one(".run-photos .figures"), fragment(view.entries(asked, language)))
    one(".run-photos .title").focus(browser.options(preventScroll=True))
    one(".run-photos").scrollIntoView()


def _texts(job: _Job) -> dict[str, str]:
    return {
        **_answered.get(job.setting, job.camera).texts,
        **_typed.get(job.setting, {}),
        **_span,
        "image-width": str(job.width),
        "span-on-image": write_number(job.span_px, 1),
    }


def _in_column(height_m: float) -> str:
    unit = _FIELDS["span"].unit(one('[data-column-unit="height"]').value)
    text = write_number(convert(height_m, M, unit), 1 if unit.size <= 1 else 4)
    return text.replace(".", browser.language().decimal_mark)


def _write(job: _Job, height_m: float | None, replacing: bool = False) -> bool:
    """False where the cell holds a height that is not this photo's, which then stays."""
    if not (cell := _height_cell(job.run)):
        return False
    if cell.value.strip() not in ("", job.written) and not replacing:
        return False
    job.written = text = "" if height_m is None else _in_column(height_m)
    credit = "" if height_m is None else photo_cell(height_m, job.file.name)
    photo = one('[data-column="photo"]', cell.closest(".run"))
    if (cell.value, photo.value) != (text, credit):
        cell.value, photo.value = text, credit
        cell.dispatchEvent(js.Event.new("input", browser.options(bubbles=True)))
        js.aeronoise.summariseRuns()
    return True


def _measure(job: _Job, replacing: bool = False) -> Html:
    """Write the photo's height into its run, or take it out again, and say which."""
    try:
        answer = photo_height.answer(_texts(job))
    except InputError as error:
        _write(job, None)
        label = _FIELDS[error.field].label
        if error.message is MISSING:
            return h("p.waiting", say(labelled(t("Still needed"), label)))
        return h("p.error", say(labelled(label, error.message)))
    height, per_pixel = answer.results
    offer: Html | None = None
    if not _height_cell(job.run):
        said = t("{height}. Choose its run above.", height=height.shown)
    elif _write(job, height.value, replacing):
        said = t("{height} is filled in.", height=height.shown)
    else:
        said = t("{height}. This run has a height already.", height=height.shown)
        offer = h("button", say(t("Replace it")), type="button", data_action="replace-height")
    return fragment(
        h("p", h("b", say(said)), " ", h("small", say(labelled(per_pixel.label, per_pixel.shown)))),
        (h("p.remark", say(warning)) for warning in answer.warnings),
        offer,
    )


def _update(replacing: bool = False) -> None:
    """A corrected span or lens corrects the photos before this one too."""
    session = _sessions[0]
    for job in session.jobs[: session.index]:
        if job.span_px:
            _measure(job)
    if session.job.span_px:
        browser.write(one("#photo-height"), _measure(session.job, replacing))


def edited(control: Element) -> None:
    job = _sessions[0].job
    if (name := data(control, "figure")) == "span":
        _span[name] = control.value
    elif name:
        _typed.setdefault(job.setting, {})[name] = control.value
    else:
        _write(job, None)
        job.run, job.written = control.value, ""
    _update()


@browser.action("replace-height")
def _replace(_: Element) -> None:
    _update(replacing=True)
    one(".run-photos .main").focus()


@browser.action("next-photo")
def _next(_: Element) -> None:
    session = _sessions[0]
    session.index = min(session.index + 1, len(session.jobs) - 1)
    browser.spawn(_show(session))


@browser.action("close-photos")
def _close(_: Element) -> None:
    cell = _height_cell(_sessions.pop().job.run) or one('[data-column="height"]')
    one(".run-photos").remove()
    # Not into the cell itself, which would bring up a phone's keyboard.
    run = cell.closest(".run")
    run.tabIndex = -1
    run.focus()
