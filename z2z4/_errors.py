"""Every exception that the package raises on purpose."""

from importlib import import_module
from typing import Any


class Z2Z4Error(Exception):
    """The base of all deliberate errors.

    Examples
    --------
    >>> try:
    ...     AdditiveCode("12|20")
    ... except Z2Z4Error:
    ...     print("refused")
    refused
    """


class InputError(Z2Z4Error, ValueError):
    """An argument or a text is not acceptable. It is a ``ValueError`` too.

    Examples
    --------
    >>> try:
    ...     AmbientSpace(-1, 2)
    ... except InputError as error:
    ...     print(error)
    alpha must be at least 0, not -1
    """


class NotSelfDualError(InputError):
    """The rows do not generate a self-dual code.

    Examples
    --------
    >>> try:
    ...     SelfDualAdditiveCode("11|20")
    ... except NotSelfDualError:
    ...     print("too small")
    too small
    """


class LimitError(Z2Z4Error):
    """The request exceeds a limit in ``z2z4.config``, or what the method can hold.

    Examples
    --------
    >>> try:
    ...     AmbientSpace(0, 10**6)
    ... except LimitError as error:
    ...     print(error)
    the binary length 2000000 exceeds the limit of 16384; raise z2z4.config.max_binary_length to allow it
    """


class DecodingError(Z2Z4Error):
    """A decoder cannot show that it has found a nearest codeword.

    Examples
    --------
    >>> issubclass(DecodingError, Z2Z4Error)
    True
    """


class StoreError(Z2Z4Error):
    """A classification store cannot be opened or written.

    Examples
    --------
    >>> try:
    ...     classify(2, 2, store="no/such/folder/run.sqlite")
    ... except StoreError:
    ...     print("refused")
    refused
    """


class VerificationError(Z2Z4Error):
    """A certificate does not hold when it is recomputed.

    Examples
    --------
    >>> issubclass(VerificationError, Z2Z4Error)
    True
    """


class MissingExtraError(Z2Z4Error, ImportError):
    """An optional dependency is absent. The message holds the command that installs it.

    Examples
    --------
    >>> issubclass(MissingExtraError, ImportError)
    True
    """


def extra(module: str, name: str) -> Any:
    """Import a module that the extra of this name provides."""
    try:
        return import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f'this needs {module.partition(".")[0]}; in the folder of z2z4, run: pip install ".[{name}]"'
        ) from error
