from z2z4._codes.base import CodeBase


class CyclicMethods(CodeBase):
    pass
