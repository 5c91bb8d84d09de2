"""MLflow's pyfunc around a bundle, logged as code. It takes windows of the bundle's view."""

import pandas as pd

import mlflow
from afiblab.bundle import Bundle


class BundleModel(mlflow.pyfunc.PythonModel):
    def load_context(self, context):  # noqa: ANN001, ANN201 (MLflow would read hints as a schema)
        self.bundle = Bundle(context.artifacts["bundle"])

    def predict(self, context, model_input, params=None):  # noqa: ANN001, ANN201
        return pd.DataFrame(self.bundle.predict(model_input))


mlflow.models.set_model(BundleModel())
