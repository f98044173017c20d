class _Rational:
    """Its real class depends on whether gmpy2 or python-flint is installed."""

    @property
    def numerator(self) -> int: ...
    @property
    def denominator(self) -> int: ...

class RationalField:
    def __call__(self, numerator: int, denominator: int = 1) -> _Rational: ...

QQ: RationalField
