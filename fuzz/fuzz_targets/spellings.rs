#![no_main]

parikh_fuzz::fuzz!(spellings);
