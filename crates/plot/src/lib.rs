//! Error-rate curves as SVG.
