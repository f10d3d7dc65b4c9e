mod errors;
mod format;
mod stage;
