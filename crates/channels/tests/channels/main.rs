//! The channels against closed forms.

mod capacity;
mod error_rates;
mod modems;
