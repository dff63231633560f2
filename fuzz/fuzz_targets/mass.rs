#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| parikh_fuzz::run(parikh_fuzz::mass, input));
