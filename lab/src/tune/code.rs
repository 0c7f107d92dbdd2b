//! What to write in a program.

use pavl::Index;

use crate::experiment::Setting;

/// The bytes before the first slot of a map in C.
const HEAD_BYTES: u64 = 160;

/// The policy of a map with the dial.
pub fn policy(Setting { p, max_skew, p_tall, tall_percent }: Setting) -> String {
    let mut rust = format!("Policy::fixed(Probability::new({p:?}).unwrap())");
    let mut c = format!("config.policy = pavl_policy_fixed(PAVL_PROBABILITY({p:?}));");
    if max_skew > 0 {
        rust += &format!(".with_max_skew({max_skew})");
        c += &format!("\n      config.policy.max_skew = {max_skew};");
    }
    if tall_percent > 0 {
        rust +=
            &format!(".with_height_switch(Probability::new({p_tall:?}).unwrap(), {tall_percent})");
        c += &format!(
            "\n      config.policy.p_tall = PAVL_PROBABILITY({p_tall:?});\n      config.policy.tall_percent = {tall_percent};"
        );
    }
    let typed = c.replacen("config.policy", "pavl_policy policy", 1).replace("config.", "");
    format!(
        "C:    {c}\nRust: let policy = {rust};\nTyped C, for PAVL_DEFINE_MAP(name, ...):\n      {typed}\n      name_init(&map, policy, 0);"
    )
}

/// The declaration of a map that is always AVL, with room for `peak` entries.
pub fn always_avl(peak: u32) -> String {
    let (index, each) = match peak as usize {
        ..=u8::MAX_CAPACITY => ("u8", 4),
        len if len <= u16::MAX_CAPACITY => ("u16", 8),
        _ => ("u32", 16),
    };
    format!(
        "Always AVL, for keys K and values V, with room for the peak of {peak} entries:\n\
         C:    PAVL_DEFINE_MAP(name, K, V, {peak}, PAVL_ALWAYS_AVL)\n\
         C++:  pavl::avl::map<K, V, {peak}> map;\n\
         Rust: let mut map = pavl::avl::Map::<K, V, {peak}, {index}>::new();\n\
         That is {} bytes of overhead in C, before any padding: {each} for each entry and {HEAD_BYTES} for the map.",
        HEAD_BYTES + each * u64::from(peak)
    )
}
