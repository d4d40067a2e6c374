from hypothesis import settings
from hypothesis import strategies as st

few = settings(max_examples=12)
controls = st.sampled_from(["modes", "setpoint"])
powers_w = st.sampled_from([800, 2500, 5000])
rhythms_s = st.sampled_from([0, 30, 60, 120, 300])
seeds = st.integers(0, 1000)
