"""Slips of unit as findings, to be put into words."""

from ..slips import Slip
from .finding import Finding, finding


def slip_finding(slip: Slip) -> Finding:
    """Say what a number looks like, and what to write if it is that."""
    return finding(f"slip.{slip.meaning}", key=slip.key, given=slip.given, meant=slip.meant)
