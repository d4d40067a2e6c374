import shutil

import pytest

from scripts.build_words import ROOT, WordsError, build


def test_the_built_files_are_up_to_date():
    stale = [path for path, text in build().items() if path.read_text(encoding="utf-8") != text]
    assert not stale, "run scripts/words"


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("card: {new: {en: 'At {time}', nl: 'Om {tijd}'}}", "card.new has tijd, time in one"),
        ("core: {new: {en: '{load_w:whole} W', nl: veel}}", "core.new has load_w in one"),
        ("issues: {new: {title: {en: Oh}}}", "issues.new.title has en, and needs en, nl"),
        ("card: {new: {en: Yes, please, nl: Graag}}", "card.new has en, please, nl"),
        ("card: {today: {en: Now, nl: Nu}}", "card.today has two texts"),
        ("card: {new: {en: A, nl: A}, new: {en: B, nl: B}}", "new has two texts"),
        ("reasons: {hydrogen: {full: {en: A | B, nl: A | B}}}", "full has two texts"),
        ("reasons: {battery: {new: {en: A | B, nl: A}}}", "new needs the form"),
    ],
)
def test_a_mistake_in_the_words_is_named(tmp_path, more, cause):
    shutil.copytree(ROOT / "words", tmp_path, dirs_exist_ok=True)
    (tmp_path / "more.yaml").write_text(more)
    with pytest.raises(WordsError, match=cause):
        build(tmp_path)
