"""DeepBeat: rhythm and signal quality from 25 s of PPG (Torres-Soto and Ashley, 2020)."""
