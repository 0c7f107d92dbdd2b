//! The words of a trace.

use clap::Args;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    Insert,
    Remove,
    Lookup,
}

const USUAL: [(Operation, &str); 3] = [
    (Operation::Insert, "+ add create enqueue ins insert push put set store update upsert write"),
    (Operation::Remove, "- cancel del delete dequeue discard erase evict pop remove rm unset"),
    (Operation::Lookup, "? contains exists find get gets has lookup query read search seek select"),
];

#[derive(Args)]
pub struct Words {
    /// More words that mean an insert, beside `insert`, `set`, `put`, `add` and their like.
    #[arg(long, value_name = "WORDS", value_delimiter = ',')]
    insert_words: Vec<String>,
    /// More words that mean a removal, beside `remove`, `delete`, `erase` and their like.
    #[arg(long, value_name = "WORDS", value_delimiter = ',')]
    remove_words: Vec<String>,
    /// More words that change nothing, beside `get`, `find`, `lookup` and their like.
    #[arg(long, value_name = "WORDS", value_delimiter = ',')]
    lookup_words: Vec<String>,
}

pub const WORD_OPTIONS: &str = "--insert-words, --remove-words and --lookup-words";

impl Words {
    /// What a word means, in any letter case. The options come before the usual words.
    pub fn meaning(&self, word: &str) -> Option<Operation> {
        let given = [&self.insert_words, &self.remove_words, &self.lookup_words];
        let is_it = |known: &String| known.to_lowercase() == word.to_lowercase();
        let named = USUAL.iter().zip(given).find(|(_, words)| words.iter().any(is_it));
        let usual = || {
            USUAL.iter().find(|(_, words)| words.split(' ').any(|it| it.eq_ignore_ascii_case(word)))
        };
        named.map(|(usual, _)| usual).or_else(usual).map(|&(operation, _)| operation)
    }
}
