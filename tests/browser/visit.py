"""A visitor's page, with the few moves that the tests share."""

from urllib.parse import urlencode

from playwright.sync_api import expect

from calc.calculators import NAMES

EXAMPLE = {"level": "72", "height": "100", "wind": "2"}
NO_WEBASSEMBLY = "delete window.WebAssembly"
SAVE_DATA = "Object.defineProperty(navigator, 'connection', {value: {saveData: true}})"
WHOLE_FORM = """document.addEventListener("readystatechange",
    () => document.documentElement?.setAttribute("data-whole-form", ""), {once: true})"""
FORGET_FILES = """() => {
    const names = ["recording", "calibrator", "calibrator-after"];
    const make = (name) => Object.assign(document.createElement("input"), {type: "file", name});
    const pickers = names.map((name) => document.body.appendChild(make(name)));
    aeronoise.forgetFiles();
    pickers.forEach((each) => each.remove());
}"""


class Visit:
    """It sees a test as the whole form, unless it is made or put `in_screens`."""

    def __init__(self, browser, base, in_screens=False, **options):
        defaults = {"viewport": {"width": 360, "height": 640}, "service_workers": "block"}
        self.base, self.allowed = base, [base, "blob:", "data:"]
        self.context = browser.new_context(**defaults | options)
        self.requests, self.crashes = [], []
        self.context.on("request", lambda request: self.requests.append(request.url))
        self.context.on("weberror", lambda error: self.crashes.append(str(error.error)))
        self.context.on("console", self._log)
        self.context.on("dialog", lambda dialog: dialog.accept())
        if not in_screens:
            self.context.add_init_script(WHOLE_FORM)
        self.page = self.context.new_page()

    def _log(self, message):
        if "Traceback" in message.text or "Content Security Policy" in message.text:
            self.crashes.append(message.text)

    def assert_clean(self):
        """No exception was thrown, and no request left the site."""
        strays = [each for each in self.requests if not each.startswith(tuple(self.allowed))]
        crashes, self.crashes = self.crashes, []
        self.requests.clear()
        assert not strays, strays
        assert not crashes, "\n".join(crashes)

    def open(self, address):
        self.page.goto(self.base + address)
        return self.ready()

    def ready(self):
        expect(self.page.locator("html")).to_have_attribute("data-python", "ready", timeout=90_000)
        return self

    def go(self, name, inputs=None, language="en"):
        """Follow a link within the site, as a tap on it does."""
        page = f"{language}/{name}".rstrip("/")
        self.page.evaluate(
            """([page, inputs]) => new Promise((done, fail) => {
                setTimeout(fail, 30000, "the page did not change");
                document.addEventListener("aeronoise:page", () => setTimeout(done), {once: true});
                const link = document.body.appendChild(document.createElement("a"));
                Object.assign(link.dataset, {page, inputs});
                link.click();
                link.remove();
            })""",
            [page, urlencode(inputs or {})],
        )
        return self.page

    def reset(self):
        self.page.set_viewport_size({"width": 360, "height": 640})
        self.page.emulate_media(media="screen", color_scheme="light")
        self.page.evaluate("document.documentElement.dataset.wholeForm = ''")
        # The tab itself holds what was typed into a calculator, and the files chosen there.
        typed = "names => names.filter(name => aeronoise.draft(name) !== '{}')"
        for name in self.page.evaluate(typed, list(NAMES)):
            self.go(name).locator("[data-clear]").dispatch_event("click")
        self.page.evaluate(FORGET_FILES)
        self.page.evaluate("localStorage.clear(), sessionStorage.clear()")
        # A print dialog that nobody closes would keep later tests from making a PDF.
        self.page.evaluate("() => { window.print = () => {}; }")
        self.go("rules")

    def in_screens(self):
        self.page.evaluate("delete document.documentElement.dataset.wholeForm")
        return self

    def fresh(self, name, language="en"):
        """A calculator with nothing typed."""
        self.go(name, language=language).locator("[data-clear]").dispatch_event("click")
        return self.page

    def type(self, **values):
        for name, text in values.items():
            self.field(name.replace("_", "-")).fill(text)

    def field(self, name):
        return self.page.locator(f'[name="{name}"]')

    def result(self, key):
        return self.page.locator(f'[data-result="{key}"]')

    def value(self, key):
        return float(self.result(key).get_attribute("data-value"))

    def values(self):
        pairs = self.page.locator("[data-result]").evaluate_all(
            "all => all.map(each => [each.dataset.result, each.dataset.value])"
        )
        return {key: float(value) for key, value in pairs}

    def message(self, name):
        return self.page.locator(f"#m-{name}")

    def press(self, label):
        self.page.get_by_role("button", name=label, exact=True).click()

    def download(self, label):
        with self.page.expect_download() as started:
            self.press(label)
        return started.value.path().read_bytes()

    def give(self, opener, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.page.locator(f'[data-opens="{opener}"]').set_input_files(file)

    def save_aircraft(self, name, **figures):
        self.go("aircraft", {"name": name, **(figures or EXAMPLE)})
        self.press("Save")
