"""Refuse a second value for a flag that takes one. Left alone, Click keeps only the last."""

from copy import copy
from typing import Any

from typer.core import TyperCommand, TyperOption


class OneValueEach(TyperCommand):
    """The class of every command. Saying the same thing twice loses nothing, and is let through."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Parse once with every flag collecting its values, and then as usual."""
        collecting = copy(self)
        collecting.params = [copy(each) for each in self.params]
        single = [
            each
            for each in collecting.params
            if isinstance(each, TyperOption) and not (each.multiple or each.is_flag)
        ]
        for option in single:
            option.multiple = True
        given, _, _ = collecting.make_parser(ctx).parse_args(list(args))
        for option in single:
            first, *others = dict.fromkeys(given.get(option.name or "") or [None])
            if others:
                ctx.fail(f"{option.opts[0]} takes one value, but got {first!r} and {others[0]!r}.")
        return super().parse_args(ctx, args)
