"""Training loops and ONNX export, shared by the networks of each framework."""
