"""The code classes: thin, cached and documented. Each topic is one mixin of `AdditiveCode`."""
