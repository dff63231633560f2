//! The searches of files and of memory, against the naive model by which the command is tested.

#[allow(dead_code, reason = "some of the model is for the command line")]
#[path = "../../tests/command/model"]
mod model {
    pub mod judge;
    pub mod library;
    pub mod memory;
    mod oracle;
    pub mod search;
}

use std::ops::ControlFlow;

use fastrand::Rng;
use parikh::audit::crosscheck::{Checker, Verdict};
use parikh::files::{self, Field, Hit, Value};

use self::model::judge::{fields, judge_all, number_field};
use self::model::library::{options, query};
use self::model::memory::judge_memory;
use self::model::search::{Job, Search};
use super::{Input, byte, pick};

/// The first bytes choose the query and the options, and the rest spell the records.
pub fn engine(_: &mut Checker, input: &mut Input<'_>) -> Verdict {
    let job = pick(input, &[Job::Find, Job::Pack, Job::Longest, Job::Cover, Job::Windows]);
    let mut rng = Rng::with_seed(u32::from_le_bytes([(); 4].map(|()| byte(input))).into());
    let block_bytes = pick(input, &[4096, 1, 2, 3, 5, 8, 13, 21, 34, 64]);
    let threads = if input.effort.is_thorough() { 3 } else { 1 };
    let model = Search::random(&mut rng, job);
    let records = records(&model, input, &mut rng);

    let options = options(&model).lines(model.lines).block_bytes(block_bytes).threads(threads);
    let search = files::Search::new(query(&model), options).map_err(|it| it.to_string())?;
    let (names, all) = ([number_field(&model).to_owned()], search.fields(None));
    let names = Vec::from_iter(names.into_iter().chain(fields(&model)));
    let field = |name: &str| all.iter().find(|it| it.name() == name.replace('\0', " "));
    let columns = Vec::from_iter(names.iter().flat_map(|it| it.split(' ')).filter_map(field));

    let (mut rows, mut counted) = (Vec::new(), 0);
    let per_file = if names[0] == "file" { 1 } else { records.len() };
    for (number, records) in (1..).zip(records.chunks(per_file)) {
        let file = model.file(&mut rng, records);
        let open = || files::Input::reader(number.to_string(), file.as_bytes());
        let mut keep = |hit: &Hit| {
            rows.push(row(hit, &columns));
            ControlFlow::Continue(())
        };
        search.run(open(), &mut keep).map_err(|problem| format!("{problem}: {file:?}"))?;
        counted += search.run(open(), &mut Counter).map_err(|it| it.to_string())?;
    }
    let context = format!("{}, in blocks of {block_bytes}", model.command_line());
    judge_all(&model, &records, &rows, &context);
    assert_eq!(counted, rows.len() as u64, "the count: {context}");
    judge_memory(&model, &records, block_bytes, &mut rng);
    Ok(())
}

struct Counter;

impl files::Sink for Counter {
    fn hit(&mut self, _: &Hit) -> ControlFlow<()> {
        panic!("a sink that only counts is given a hit")
    }

    fn detail(&self) -> files::Detail {
        files::Detail::Count
    }
}

fn row(hit: &Hit, columns: &[&Field]) -> String {
    let cell = |field: &&Field| match hit.get(field) {
        Some(Value::Text(text)) => text.into_owned(),
        Some(Value::Integer(number)) => number.to_string(),
        other => format!("{other:?}"),
    };
    Vec::from_iter(columns.iter().map(cell)).join(" ")
}

/// Most bytes are a symbol. The others end a record, or add a stretch that is likely to match.
fn records(model: &Search, input: &mut Input<'_>, rng: &mut Rng) -> Vec<Vec<char>> {
    // The oracle tries every range, so it needs short records.
    let mut room = input.effort.text_limit().min(150);
    let (noise, mut records) = (model.noise(), vec![Vec::new()]);
    while room > 0 && !input.rest.is_empty() {
        let record = records.last_mut().expect("there is always one");
        let len = record.len();
        match byte(input) {
            0xf0.. => {
                records.push(Vec::new());
                room -= 1;
                continue;
            }
            0xe0.. => record.extend(model.random_record(rng)),
            choice => record.push(noise[usize::from(choice) % noise.len()]),
        }
        room = room.saturating_sub(record.len() - len);
    }
    records
}
