"""Screenshots, for the manual and for looking over."""

from io import BytesIO

from PIL import Image

_MOST_TRIES = 20


class Camera:
    """Does nothing without a folder."""

    def __init__(self, folder, scale=2):
        self.folder, self.scale = folder, scale if folder else 1

    async def take(self, name, subject):
        if self.folder:
            self.save(name, await still(subject))

    def save(self, name, image):
        self.folder.mkdir(parents=True, exist_ok=True)
        few_colours = image.quantize(
            256, Image.Quantize.MEDIANCUT, kmeans=2, dither=Image.Dither.NONE
        )
        few_colours.save(self.folder / f"{name}.png", optimize=True)


async def still(subject):
    """Return a picture once it has stopped changing, as icons and fonts arrive."""
    before = None
    for _ in range(_MOST_TRIES):
        picture = await subject.screenshot(animations="disabled")
        if picture == before:
            break
        before = picture
    return Image.open(BytesIO(picture)).convert("RGB")
