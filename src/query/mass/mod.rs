//! The substrings whose weight lies in a range.
