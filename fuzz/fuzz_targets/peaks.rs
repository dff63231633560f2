#![no_main]

parikh_fuzz::fuzz!(peaks);
