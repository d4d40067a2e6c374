"""Findings as the command line gives them: in English, with advice on flags and the site file."""

from ebbwatt.core.report.assumptions import facts
from ebbwatt.core.report.cautions import cautions
from ebbwatt.core.report.results import Results
from ebbwatt.core.wording import Wording


def wording_for(results: Results) -> Wording:
    """Return the wording on the site's clock and in its currency."""
    return Wording("en", results.case.timeline.zone, results.case.settings.currency)


def labelled_facts(results: Results) -> dict[str, str]:
    """Say what was replayed, under a label for each subject."""
    wording = wording_for(results)
    return {wording.say(f"subject.{key}"): wording.tell(one) for key, one in facts(results).items()}


def advised_cautions(results: Results) -> dict[str, str]:
    """Return each caution by its code, followed by what to do about it."""
    wording, texts = wording_for(results), {}
    for code, caution in cautions(results).items():
        text = wording.tell(caution)
        if wording.knows(f"command_line_advice.{code}"):
            advice = wording.say(f"command_line_advice.{code}")
            # Advice that starts in lower case goes on with the caution's last sentence.
            text = f"{text[:-1]}: {advice}" if advice[0].islower() else f"{text} {advice}"
        texts[code] = text
    return texts
