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
    pub fn are_given(&self) -> bool {
        self.lists().iter().any(|words| !words.is_empty())
    }

    fn lists(&self) -> [&[String]; 3] {
        [&self.insert_words, &self.remove_words, &self.lookup_words]
    }

    /// What an option says that a word means.
    pub fn given(&self, word: &str) -> Option<Operation> {
        let is_it = |known: &String| known.trim().to_lowercase() == word.to_lowercase();
        self.lists().iter().position(|words| words.iter().any(is_it)).map(|list| USUAL[list].0)
    }

    /// What a word means, in any letter case. The options come before the usual words.
    pub fn meaning(&self, word: &str) -> Option<Operation> {
        let is_in = |words: &str| words.split(' ').any(|it| it.eq_ignore_ascii_case(word));
        self.given(word).or_else(|| Some(USUAL.iter().find(|usual| is_in(usual.1))?.0))
    }
}
