"""MLflow's pyfunc around a bundle, logged as code. It takes a raw recording, or windows of its view."""

import mlflow
from afiblab.errors import AfiblabError
from afiblab.prediction.serving import ServedModel


class BundleModel(mlflow.pyfunc.PythonModel):
    def load_context(self, context):  # noqa: ANN001, ANN201 (MLflow would read hints as a schema)
        self.model = ServedModel(context.artifacts["bundle"])

    def predict(self, context, model_input, params=None):  # noqa: ANN001, ANN201
        try:
            return self.model.answer(model_input)
        except AfiblabError as error:  # of other errors, the server sends a traceback in place of the message
            raise mlflow.MlflowException.invalid_parameter_value(str(error)) from None


mlflow.models.set_model(BundleModel())
