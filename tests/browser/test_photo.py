"""Marking the wing tips on a photo."""

import io

import pytest
from PIL import Image
from PIL.TiffImagePlugin import IFDRational
from playwright.sync_api import expect

from tests.browser.test_accessibility import violations
from tests.browser.test_keeping_input import column, own_test
from tests.browser.test_text_size import faults


def photo(equivalent=50, taken="10:00:00", digital_zoom=1):
    exif, out = Image.Exif(), io.BytesIO()
    tags = {0xA405: equivalent, 0x9003: f"2026:05:03 {taken}", 0xA404: IFDRational(digital_zoom)}
    exif.get_ifd(0x8769).update(tags)
    Image.new("RGB", (3000, 2000), "skyblue").save(out, "JPEG", exif=exif)
    return out.getvalue()


def test_three_taps_give_the_height(site):
    page = site.fresh("photo-height")
    site.type(span="10")
    site.give("photo", "pass.jpg", photo())
    expect(site.field("focal-length")).to_have_value("50")
    expect(site.field("sensor-width")).to_have_value("36")
    canvas = page.locator("canvas")
    width = canvas.bounding_box()["width"]
    for x in (168, 84, 252):
        canvas.click(position={"x": x, "y": 100})
    # Zoomed in four times, the canvas shows 750 of the photo's 3,000 pixels.
    on_sensor_mm = 168 / width * 750 * 36 / 3000
    assert site.value("height_m") == pytest.approx(50 * 10 / on_sensor_mm + 1.2, abs=0.05)


def test_marking_by_keyboard(site):
    page = site.fresh("photo-height")
    site.give("photo", "pass.jpg", photo())
    expect(page.locator("canvas")).to_be_visible()
    page.locator("canvas").focus()
    for key in ("Enter", "Enter", *["Shift+ArrowRight"] * 6, "Enter"):
        page.keyboard.press(key)
    expect(site.field("span-on-image")).to_have_value("100")


def test_a_file_that_is_no_photo(site):
    page = site.fresh("photo-height")
    site.give("photo", "pass.jpg", b"not a photo")
    expect(page.locator("#photo-note")).to_contain_text("cannot show that photo")


def mark(site):
    """Tips that are 100 of the photo's 3,000 pixels apart."""
    canvas = site.page.locator("canvas")
    expect(site.page.locator("#photo-prompt")).to_contain_text("zoom in")
    canvas.focus()
    for key in ("Enter", "Enter", *["Shift+ArrowRight"] * 6, "Enter"):
        site.page.keyboard.press(key)


def test_a_digital_zoom_that_the_tags_leave_open_is_asked_about(site):
    site.fresh("photo-height")
    site.type(span="3")
    site.give("photo", "pass.jpg", photo(digital_zoom=2))
    mark(site)
    assert site.values() == {}
    site.press("50 mm")
    assert site.value("height_m") == pytest.approx(2 * 50 * 3 / 1.2 + 1.2)


def test_a_photo_that_cannot_be_shown_still_gives_its_lens(site, shared):
    site.fresh("photo-height")
    site.give("photo", "a.heic", (shared / "photos/iphone-11-pro-first-part.heic").read_bytes())
    expect(site.field("focal-length")).to_have_value("26")
    expect(site.field("image-width")).to_have_value("4032")
    expect(site.page.locator("#photo-note")).to_contain_text("cannot show that photo")


def files(*photos):
    return [
        {"name": f"{name}.jpg", "mimeType": "image/jpeg", "buffer": content}
        for name, content in zip("abc", photos, strict=False)
    ]


def all_at_once(site, *photos):
    site.page.locator('[data-opens="run-photos"][multiple]').set_input_files(files(*photos))


def test_a_rows_photo_fills_in_its_height_in_the_columns_unit(site):
    own_test(site, "level;height (ft)\n65;1300\n66;")
    site.page.get_by_label("Row 2: Height from a photo").set_input_files(files(photo()))
    site.page.get_by_label("Real span").fill("9")
    mark(site)
    # 50 mm × 9 m / 1.2 mm + 1.2 m is 376.2 m.
    assert column(site, "height")[:2] == ["1300", "1234.3"]
    site.press("Done")
    assert site.field("runs").input_value().endswith("66;1234.3;height=376.2 a.jpg")


def test_a_days_photos_pair_in_order_of_capture_and_ask_once(site):
    own_test(site, "level;height\n65;\n66;400\n67;")
    all_at_once(site, photo(100, "10:20:00"), photo(50, "10:05:00"))
    span = site.page.get_by_label("Real span")
    span.fill("9")
    mark(site)
    site.press("Next photo")
    expect(site.page.locator(".run-photos")).to_contain_text("Photo 2 of 2: a.jpg, 10:20:00")
    mark(site)
    assert column(site, "height")[:3] == ["376.2", "400", "751.2"]
    span.fill("6")
    assert column(site, "height")[:3] == ["251.2", "400", "501.2"]


def test_a_camera_without_tags_is_asked_for_once(site):
    own_test(site, "level;height\n65;\n66;")
    all_at_once(site, photo(0), photo(0))
    for label, text in {"Real span": "9", "Focal length": "50", "Sensor width": "36"}.items():
        site.page.get_by_label(label).fill(text)
    mark(site)
    site.press("Next photo")
    expect(site.page.locator(".run-photos")).to_contain_text("Photo 2 of 2")
    mark(site)
    assert column(site, "height")[:2] == ["376.2", "376.2"]


def test_photos_that_do_not_pair_up_neither_guess_nor_overwrite(site):
    own_test(site, "level;height\n65;\n66;400\n67;")
    all_at_once(site, photo())
    site.page.get_by_label("Real span").fill("9")
    mark(site)
    assert column(site, "height")[:3] == ["", "400", ""]
    for run, heights in (("3", ["", "400", "376.2"]), ("2", ["", "400", ""])):
        site.page.get_by_label("Belongs to").select_option(run)
        assert column(site, "height")[:3] == heights
    site.press("Replace it")
    assert column(site, "height")[:3] == ["", "376.2", ""]


def test_the_panel_and_the_grids_notes_suit_every_eye(site):
    own_test(site, "level;height\n65;\n66;400\n67;100\n68;300")
    site.press("Remove row 4")
    all_at_once(site, photo(0))
    mark(site)
    assert violations(site.page) + faults(site.page) == []
