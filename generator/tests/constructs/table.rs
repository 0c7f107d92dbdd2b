//! Holds instructions against Rust's own arithmetic, on every pair of some awkward operands.

use crate::program::Program;

/// Gives the bits of the result, or `None` where LLVM gives poison, which must only do no harm.
type Model = Box<dyn Fn(u128, u128) -> Option<u128>>;

struct Row {
    code: String,
    function: String,
    operands: Vec<u128>,
    model: Model,
}

#[derive(Default)]
pub struct Table(Vec<Row>);

impl Table {
    /// The code computes `%r`, of the type `result`, from `%a` and `%b`. `T` stands for their type.
    pub fn add(
        &mut self,
        (ty, operands): (&str, &[u128]),
        (code, result): (&str, &str),
        model: impl Fn(u128, u128) -> Option<u128> + 'static,
    ) {
        let function = format!(
            "define void @pavl_row{}(ptr %x, ptr %y, ptr %out) {{
                %a = load T, ptr %x, align 8
                %b = load T, ptr %y, align 1
                {code}
                store {result} %r, ptr %out, align 2
                ret void
            }}\n",
            self.0.len()
        );
        let (code, function) = (code.replace('T', ty), function.replace('T', ty));
        self.0.push(Row { code, function, operands: operands.into(), model: Box::new(model) });
    }

    pub fn check(self, name: &str) {
        let (mut header, mut module, mut main) = <(String, String, String)>::default();
        for (number, row) in self.0.iter().enumerate() {
            let halves =
                row.operands.iter().map(|&it| format!("{{{}u, {}u}}", it as u64, it >> 64));
            let list = halves.collect::<Vec<_>>().join(", ");
            header += &format!("void pavl_row{number}(const void *, const void *, void *);\n");
            module += &row.function;
            main +=
                &format!("{{ static const wide all[] = {{{list}}}; PAIRS(pavl_row{number}); }}\n");
        }
        let output = Program::new(name, &header, &module)
            .run(&format!("{PAIRS}int main(void) {{\n{main}}}"));
        let mut results = output.lines().map(|line| u128::from_str_radix(line, 16).unwrap());
        for Row { code, operands, model, .. } in &self.0 {
            for (&a, &b) in operands.iter().flat_map(|a| operands.iter().map(move |b| (a, b))) {
                let result = results.next().unwrap();
                assert_eq!(result, model(a, b).unwrap_or(result), "{code}, for {a:#x} and {b:#x}");
            }
        }
    }
}

const PAIRS: &str = r#"
#define PAIRS(row) pairs(row, all, sizeof all / sizeof *all)
static void pairs(void (*row)(const void *, const void *, void *), const wide *all, size_t count) {
    for (size_t pair = 0; pair < count * count; pair++) {
        wide result = {0, 0};
        row(&all[pair / count], &all[pair % count], &result);
        printf("%llx%016llx\n", (unsigned long long)result.high, (unsigned long long)result.low);
    }
}
"#;
