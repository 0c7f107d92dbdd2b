//! Whatever is not known stops the translation, with the construct and its function named.

use crate::program::Program;

fn complaint(name: &str, module: &str) -> String {
    Program::new(name, "void pavl_f(void *);", module).translate().expect_err(module)
}

#[test]
fn an_unknown_instruction_is_named_with_its_function() {
    let cases = [
        ("%v = atomicrmw add ptr %p, i8 1 seq_cst", "unknown instruction `atomicrmw`"),
        ("%v = load atomic i8, ptr %p unordered, align 1", "`atomic`"),
        ("%v = load <4 x i8>, ptr %p, align 1", "a vector"),
        ("%v = load i256, ptr %p, align 1", "`i256`"),
        ("%w = fadd fast float 0x0, 0x0", "`fast`"),
        ("%w = alloca i8, i64 %n, align 1", "`i64`"),
        (
            "%w = call i8 @llvm.sshl.i8(i8 1, i8 2)\n%v = freeze i8 0",
            "unknown intrinsic `llvm.sshl`",
        ),
        ("call void @llvm.memset.p0.i8(ptr %p, i8 0, i8 1, i1 true)", "`llvm.memset`"),
        ("%v = call i8 @malloc(i64 1)", "unknown symbol `malloc`"),
        ("%v = call i8 @pavl_f(ptr byval(i8) %p)", "`byval`"),
        ("%v = call i8 @pavl_f(ptr %p) #1", "unknown attribute `naked`"),
        ("%v = call i8 asm \"nop\", \"=r,0\"(i8 1)", "unknown assembly"),
        ("%v = call i8 asm \"\", \"=r,r\"(i8 1)", "unknown assembly"),
        ("%v = call i8 %p(i8 1)", "no type of function"),
        ("%w = udiv i128 4, 2\n%v = trunc i128 %w to i8", "divide on 128 bits"),
    ];
    for (code, words) in cases {
        let module = format!(
            "define internal void @_ZN4pavl4tree6rotate17h0123456789abcdefE(ptr %p) {{
              {code}
              store i8 %v, ptr %p, align 1
              ret void
            }}
            define void @pavl_f(ptr %p) {{
              call void @_ZN4pavl4tree6rotate17h0123456789abcdefE(ptr %p)
              ret void
            }}
            attributes #1 = {{ nounwind naked }}"
        );
        let complaint = complaint("unknown_instruction", &module);
        assert!(
            complaint.contains(words) && complaint.contains("`pavl::tree::rotate`"),
            "{complaint}"
        );
    }
}

#[test]
fn an_unknown_definition_is_named() {
    let cases = [
        ("@count = internal global i32 0, align 4", "`count`", "`global`"),
        ("define void @pavl_g() {\nret void\n}", "`pavl_g`", "no header declares it"),
        ("define void @pavl_f() {\nret void\n}", "`pavl_f`", "unknown calling convention"),
        ("define void @pavl_f(ptr %p) section \"x\" {\nret void\n}", "`pavl_f`", "section"),
        ("$group = comdat any", "unknown statement", "comdat"),
        ("target datalayout = \"E-p:32:32\"", "unknown byte order", "big-endian"),
    ];
    for (module, place, words) in cases {
        let complaint = complaint("unknown_definition", module);
        assert!(complaint.contains(place) && complaint.contains(words), "{complaint}");
    }
}
