import pytest

from pages.widgets.background import stop_all


@pytest.fixture(autouse=True)
def no_job_outlives_its_test():
    yield
    stop_all(60)
