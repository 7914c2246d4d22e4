"""Codes as text."""

from z2z4._algebra import Rows, checked_rows


def read_one(text: str, alpha: object, doubled: object) -> tuple[Rows, int]:
    return checked_rows(text.split(","), alpha, doubled)
