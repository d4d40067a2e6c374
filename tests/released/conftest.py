from tests.faults.conftest import home

__all__ = ["home"]
