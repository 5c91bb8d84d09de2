"""DeepHeartBeat: ECG slices encoded as cyclic trajectories, then aggregated and classified."""
