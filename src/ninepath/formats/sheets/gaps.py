"""How programs write a value that is missing, or that has no limit."""

NOT_A_NUMBER = frozenset(("nan", "NaN", "NAN", ".nan", ".NaN", ".NAN", "-nan", "<NA>", "NaT"))
NO_VALUE = frozenset(("", *NOT_A_NUMBER, "None", "null", "NULL", "\\N")) - {"NAN"}
"""In place of a name. NAN is also an airport."""
# Java programs write the largest float.
_ENDLESS = ("inf", ".inf", "infinity", "infinite", "unlimited", "∞", "1.7976931348623157e308")


def is_missing(value: object) -> bool:
    """NaN of any type, such as pandas has for an empty cell."""
    return (isinstance(value, str) or not hasattr(value, "__len__")) and str(value) in NOT_A_NUMBER


def is_endless(value: object) -> bool:
    return str(value).lower().replace("+", "") in _ENDLESS
