"""Firefox has decoders of its own: it too hears what the command hears, or says why not."""

import json

import pytest

from calc.calculators.passes import passes
from tests.audio.formats.packings import PACKINGS, assert_alike, packed
from tests.browser.hosting import Host
from tests.other_browsers import drivers
from tests.other_browsers.test_smoke import fill, run

pytestmark = pytest.mark.other_browsers

OUTCOME = """
if (!document.querySelector("#headline :is([data-verdict], .bad)")) return null;
const results = [...document.querySelectorAll("[data-result]")];
const values = Object.fromEntries(results.map(({dataset}) => [dataset.result, +dataset.value]));
return JSON.stringify(results.length ? values : document.querySelector("#m-recording").textContent);
"""


@pytest.fixture(scope="module")
def send(dist, tmp_path_factory):
    with Host(dist) as host, drivers.firefox(tmp_path_factory.mktemp("profile")) as sender:
        sender("Navigate", url=host.url + "en/passes/")
        drivers.eventually(lambda: run(sender, "return window.aeronoise?.hasPython"))
        yield sender


@pytest.mark.parametrize("name", PACKINGS)
def test_every_packing(send, tmp_path, name):
    path = packed(name, tmp_path)
    run(send, "document.querySelector('[data-clear]').click()")
    drivers.eventually(lambda: not run(send, OUTCOME))
    fill(send, "recording", str(path))
    found = json.loads(drivers.eventually(lambda: run(send, OUTCOME)))
    if isinstance(found, str) and PACKINGS[name].refusal:
        assert PACKINGS[name].refusal in found
    else:
        # The background is read off the passes' skirts, where a codec's delay moves it.
        assert_alike(found, passes(recording=path).values, background_db=0.2)
