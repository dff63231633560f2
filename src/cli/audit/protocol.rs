//! The lines of the audit protocol.

use crate::audit::{Op, Reply};
use serde_json::{Value, json};

/// A request, without its line end.
pub fn request_line(op: Op, text: &str, pattern: &str, k: usize) -> String {
    let (text, pattern) = (json_string(text), json_string(pattern));
    let k = if op.takes_k() { format!(r#","k":{k}"#) } else { String::new() };
    format!(r#"{{"op":"{op}","text":{text},"pattern":{pattern}{k}}}"#)
}

/// JSON lets these stand unescaped, but some line readers split at them and terminals obey them.
pub fn json_string(text: &str) -> String {
    let is_awkward = |c| matches!(c, '\x7f'..='\u{9f}' | '\u{2028}' | '\u{2029}' | '\u{feff}');
    let plain = Value::from(text).to_string();
    let mut escaped = String::with_capacity(plain.len());
    for c in plain.chars() {
        if is_awkward(c) {
            escaped.push_str(&format!("\\u{:04x}", u32::from(c)));
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// Reads a reply, or says what is malformed about it. Other fields are ignored.
pub fn parse_reply(op: Op, line: &[u8]) -> Result<Reply, String> {
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
    let parsed = serde_json::from_slice(line).map_err(|_| "is not JSON".to_owned());
    parsed
        .and_then(|reply| interpret(op, &reply))
        .map_err(|flaw| format!("its reply {flaw}: {}", excerpt(line)))
}

fn interpret(op: Op, reply: &Value) -> Result<Reply, String> {
    if reply["unsupported"] == true {
        return Ok(Reply::Unsupported);
    }
    let lacks = |field: &str, kind: &str| format!("needs \"{field}\" to be {kind}");
    let bound =
        |field| position(&reply[field]).ok_or_else(|| lacks(field, "a whole number from 0"));
    match op {
        Op::IsMatch => (reply["found"].as_bool().map(Reply::Found))
            .ok_or_else(|| lacks("found", "true or false")),
        Op::Cover if reply["found"] == false => Ok(Reply::Found(false)),
        Op::Longest | Op::LongestWithin | Op::Cover => {
            Ok(Reply::Range(bound("start")?..bound("end")?))
        }
        _ => (reply["starts"].as_array())
            .and_then(|starts| starts.iter().map(position).collect())
            .map(Reply::Starts)
            .ok_or_else(|| lacks("starts", "an array of whole numbers from 0")),
    }
}

/// Some languages can only write 3 as 3.0.
fn position(value: &Value) -> Option<usize> {
    let whole = |float: &f64| float.fract() == 0.0 && (0.0..1e15).contains(float);
    let number = (value.as_u64()).or_else(|| value.as_f64().filter(whole).map(|f| f as u64))?;
    number.try_into().ok()
}

/// The start of a program's output, quoted and safe to print.
pub fn excerpt(output: &[u8]) -> String {
    const SHOWN: usize = 100;
    let shown = String::from_utf8_lossy(&output[..output.len().min(SHOWN)]);
    let ellipsis = if output.len() > SHOWN { "..." } else { "" };
    format!("`{}`{ellipsis}", printable(shown.trim_end()))
}

pub fn printable(text: &str) -> String {
    let escape = |c: char| match c.is_control() {
        true => c.escape_default().to_string(),
        false => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// A reply as the protocol writes it. The lack of one becomes `{"error": problem}`.
pub fn reply_json(reply: &Reply, problem: &str) -> Value {
    match reply {
        Reply::Found(found) => json!({ "found": found }),
        Reply::Starts(starts) => json!({ "starts": starts }),
        Reply::Range(range) => json!({ "start": range.start, "end": range.end }),
        Reply::Unsupported => json!({ "unsupported": true }),
        _ => json!({ "error": problem }),
    }
}
