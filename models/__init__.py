"""Models by name. Each is one file, and one line here."""

MODELS = {
    "rmssd": "models.baselines.single_feature:Rmssd",
    "shannon_entropy": "models.baselines.single_feature:ShannonEntropy",
    "interval_boosting": "models.baselines.interval_boosting:IntervalBoosting",
    "deepbeat": "models.deepbeat.model:DeepBeat",
    "ppg_forest": "models.baselines.ppg_forest:PpgForest",
    "vgg16": "models.baselines.vgg16:Vgg16",
    "bayesbeat": "models.bayesbeat.model:BayesBeat",
    "resnext": "models.baselines.resnext:ResNext",
    "simple_network": "models.baselines.simple_network:SimpleNetwork",
    "deepheartbeat": "models.deepheartbeat.model:DeepHeartBeat",
    "cardiogram": "models.cardiogram.model:Cardiogram",
    "ecg_detector": "models.detectors.ecg:EcgDetector",
    "ppg_detector": "models.detectors.model:PpgDetector",
    "interval_detector": "models.detectors.model:IntervalDetector",
    "watch_detector": "models.detectors.model:WatchDetector",
    "ecg_sequence_detector": "models.sequences.model:EcgSequenceDetector",
    "interval_sequence_detector": "models.sequences.model:IntervalSequenceDetector",
    "torch_module": "models.wrappers.torch_module:TorchModule",
    "keras_model": "models.wrappers.keras_model:KerasModel",
    "sklearn_estimator": "models.wrappers.sklearn_estimator:SklearnEstimator",
}

PRETRAININGS = {
    "deepbeat_denoiser": "models.deepbeat.denoiser:Denoiser",
    "deepheartbeat_autoencoder": "models.deepheartbeat.autoencoder:Autoencoder",
    "cardiogram_heuristic": "models.cardiogram.heuristic:HeuristicPretraining",
}
