//! Control flow, memory, constants, calls and exports.

use crate::program::Program;

/// What `uint32_t pavl_f(uint32_t)` gives for each argument.
fn answers<const N: usize>(name: &str, module: &str, arguments: [u32; N]) -> [u32; N] {
    let calls = arguments.map(|argument| format!("printf(\"%u\\n\", pavl_f({argument}u));"));
    let program = Program::new(name, "uint32_t pavl_f(uint32_t);", module);
    let output = program.run(&format!("int main(void) {{ {} }}", calls.concat()));
    output.lines().map(|line| line.parse().unwrap()).collect::<Vec<_>>().try_into().unwrap()
}

#[test]
fn phis_change_at_once() {
    let module = "
        define i32 @pavl_f(i32 %0) {
          br label %again
        again:
          %a = phi i32 [ 1, %1 ], [ %b, %again ]
          %b = phi i32 [ 2, %1 ], [ %a, %again ]
          %same = phi i32 [ 10, %1 ], [ %same, %again ]
          %left = phi i32 [ %0, %1 ], [ %less, %again ]
          %less = add i32 %left, -1
          %done = icmp eq i32 %left, 0
          br i1 %done, label %end, label %again, !prof !1
        end:
          %tens = mul i32 %a, %same
          %r = add i32 %tens, %b
          ret i32 %r
        }";
    assert_eq!(answers("phis", module, [0, 1, 2]), [12, 21, 12]);
}

#[test]
fn a_switch_sets_phis_on_each_edge() {
    let module = "
        define i32 @pavl_f(i32 %x) {
        start:
          %byte = trunc i32 %x to i8
          switch i8 %byte, label %other [
            i8 -1, label %end
            i8 3, label %end
            i8 4, label %never
          ], !prof !1
        never:
          call void @llvm.trap()
          unreachable
        other:
          br label %end
        end:
          %r = phi i32 [ 7, %start ], [ 7, %start ], [ %x, %other ]
          ret i32 %r
        }";
    assert_eq!(answers("switch", module, [255, 3, 5]), [7, 7, 5]);
}

#[test]
fn what_only_a_hint_uses_leaves_no_warning() {
    let module = r#"
        define internal i32 @first(i32 %a, i32 %unused) #0 {
          %small = icmp ult i32 %unused, 9
          call void @llvm.assume(i1 %small)
          %hidden = call i32 asm sideeffect "/* ${0} */", "=&r,0"(i32 %a)
          call void asm sideeffect "", "r,~{memory}"(i32 %a)
          ret i32 %hidden
        }
        define i32 @pavl_f(i32 noundef range(i32 0, 9) %x) {
          %dropped = tail call fastcc i32 @first(i32 1, i32 poison)
          %r = call i32 @first(i32 %x, i32 undef)
          ret i32 %r
        }
        attributes #0 = { noinline memory(none) "target-cpu"="generic" }"#;
    assert_eq!(answers("hints", module, [5]), [5]);
}

#[test]
fn offsets_follow_the_layout() {
    let module = "
        %record = type { i8, [3 x i16], i64, <{ i8, i32 }> }
        define i32 @pavl_f(i32 %x) {
          %index = trunc i32 %x to i8
          %a = getelementptr %record, ptr null, i8 %index, i32 3, i32 1
          %b = getelementptr inbounds nuw %record, ptr %a, i64 0, i32 1, i64 2
          %r = ptrtoint ptr %b to i32
          ret i32 %r
        }";
    assert_eq!(answers("offsets", module, [0, 2, 255]), [23, 71, u32::MAX]);
}

#[test]
fn memory_is_read_at_any_type_and_alignment() {
    let module = "
        define i32 @pavl_f(i32 %x) {
          %room = alloca [16 x i8], align 8
          %other = alloca i32, align 4
          call void @llvm.lifetime.start.p0(ptr %room)
          call void @llvm.memset.p0.i64(ptr %room, i8 -86, i64 16, i1 false)
          %second = getelementptr inbounds nuw i8, ptr %room, i64 1
          store i32 %x, ptr %second, align 1
          call void @llvm.memmove.p0.p0.i64(ptr %second, ptr %room, i64 4, i1 false)
          store volatile i8 17, ptr %second, align 1
          %ignored = load volatile i16, ptr %room, align 2
          call void @llvm.memcpy.p0.p0.i64(ptr %other, ptr %room, i64 4, i1 false)
          call void @llvm.memcpy.p0.p0.i64(ptr null, ptr null, i64 0, i1 false)
          %r = load volatile i32, ptr %other, align 4
          ret i32 %r
        }";
    assert_eq!(answers("memory", module, [0x0403_0201]), [0x0201_11aa]);
}

#[test]
fn constants_hold_bytes_and_addresses() {
    let module = r#"
        @table = private constant <{ [8 x i8], [2 x ptr] }> <{ [8 x i8] zeroinitializer, [2 x ptr] [ptr @text, ptr getelementptr inbounds (i8, ptr @text, i64 3)] }>, align 8
        @text = private unnamed_addr constant [6 x i8] c"a\\;\22b\00", align 1
        @"same text" = private constant { i16, i16 } { i16 23649, i16 8763 }, align 2
        @empty = private constant <{}> zeroinitializer, align 1
        define i32 @pavl_f(i32 %x) {
          %at = getelementptr ptr, ptr getelementptr (i8, ptr @table, i64 8), i32 %x
          %text = load ptr, ptr %at, align 8
          %length = call i64 @strlen(ptr %text)
          %order = call i32 @memcmp(ptr @text, ptr @"same text", i64 4)
          %nothing = call i32 @bcmp(ptr @empty, ptr inttoptr (i64 1 to ptr), i64 0)
          %short = trunc i64 %length to i32
          %sum = add i32 %short, %order
          %r = add i32 %sum, %nothing
          ret i32 %r
        }"#;
    assert_eq!(answers("constants", module, [0, 1]), [5, 2]);
}

#[test]
fn aggregates_pass_through_a_table_of_functions() {
    let module = "
        @functions = private constant [1 x ptr] [ptr @wrap], align 8
        define internal { i1, [2 x i32] } @wrap(i32 %x) {
          %r = insertvalue { i1, [2 x i32] } { i1 true, [2 x i32] [i32 100, i32 poison] }, i32 %x, 1, 1
          ret { i1, [2 x i32] } %r
        }
        define internal i32 @body(i32 %x) {
          %function = load ptr, ptr @functions, align 8
          %all = call { i1, [2 x i32] } %function(i32 %x)
          %pair = extractvalue { i1, [2 x i32] } %all, 1
          %odd = trunc i32 %x to i1
          %chosen = select i1 %odd, [2 x i32] %pair, [2 x i32] zeroinitializer
          %a = extractvalue [2 x i32] %chosen, 0
          %b = extractvalue [2 x i32] %chosen, 1
          %r = add i32 %a, %b
          ret i32 %r
        }
        @pavl_f = unnamed_addr alias i32 (i32), ptr @body";
    assert_eq!(answers("aggregates", module, [5, 6]), [105, 0]);
}

#[test]
fn exports_take_the_types_of_the_header() {
    let header = "
        #pragma pack(push, 8)
        typedef struct pavl_pair { uint32_t a, b; } pavl_pair;
        #pragma pack(pop)
        static inline int pavl_with_body(void) { return 0; }
        pavl_pair pavl_swap(struct pavl_pair pair);
        __attribute__((nothrow)) extern struct pavl_pair pavl_same(pavl_pair);
        int32_t pavl_round(double value, _Bool *negative_out);";
    let module = "
        define i64 @pavl_swap([2 x i32] %pair) {
          %a = extractvalue [2 x i32] %pair, 0
          %b = extractvalue [2 x i32] %pair, 1
          %low = zext i32 %b to i64
          %wide = zext i32 %a to i64
          %high = shl i64 %wide, 32
          %r = or disjoint i64 %high, %low
          ret i64 %r
        }
        define void @pavl_same(ptr sret([8 x i8]) align 4 %out, ptr %pair) {
          call void @llvm.memcpy.p0.p0.i64(ptr %out, ptr %pair, i64 8, i1 false)
          ret void
        }
        define signext i32 @pavl_round(double %value, ptr %out) {
          %negative = fcmp olt double %value, 0.000000e+00
          store i1 %negative, ptr %out, align 1
          %r = fptosi double %value to i32
          ret i32 %r
        }";
    let main = r#"int main(void) {
        bool negative;
        pavl_pair pair = pavl_same(pavl_swap((pavl_pair){1, 2}));
        int32_t rounded = pavl_round(-2.5, &negative);
        printf("%u %u %d %d", pair.a, pair.b, rounded, negative);
    }"#;
    assert_eq!(Program::new("exports", header, module).run(main), "2 1 -2 1");
}

#[test]
fn a_callback_is_called_by_the_type_that_its_export_takes() {
    let header = "
        typedef _Bool (*pavl_get_fn)(void *bytes, int32_t size);
        typedef _Bool (*pavl_put_fn)(const void *bytes, int32_t size);
        _Bool pavl_f(pavl_put_fn put);";
    let module = "
        define internal i1 @inner(ptr %callback) {
          %r = call zeroext i1 %callback(ptr null, i32 -3)
          ret i1 %r
        }
        define i1 @pavl_f(ptr %callback) {
          %r = call i1 @inner(ptr %callback)
          ret i1 %r
        }";
    let main = r#"
        static bool put(const void *bytes, int32_t size) { return !bytes && size == -3; }
        int main(void) { printf("%d", pavl_f(put)); }"#;
    let program = Program::new("callbacks", header, module);
    assert!(program.translate().unwrap().contains("((pavl_put_fn)"));
    assert_eq!(program.run(main), "1");
}

#[test]
fn functions_are_named_after_their_rust_sources() {
    let symbols = [
        "_RNvMNtNtNtCsuAokbyN05z_4pavl3ffi3raw6updateNtNtB4_3map6RawMap6attach",
        "_ZN4pavl4tree6rotate17h0123456789abcdefE",
        "_ZN4pavl4tree6rotate17hfedcba9876543210E",
    ];
    let functions = symbols.map(|it| format!("define internal void @{it}() {{\nret void\n}}\n"));
    let calls = symbols.map(|it| format!("call void @{it}()\n")).concat();
    let module = format!("{}define void @pavl_f() {{\n{calls}ret void\n}}", functions.concat());
    let program = Program::new("names", "void pavl_f(void);", &module);
    let source = program.translate().unwrap();
    assert!(source.contains("rust_RawMap_attach();\n    rust_rotate();\n    rust_rotate_2();"));
    assert_eq!(source, program.translate().unwrap());
}
