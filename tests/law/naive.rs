//! The law written literally: boxed nodes, stored heights, recursion, and no shortcut.

use pavl::rand_core::Rng;
use pavl::{Policy, Probability};
use rand_pcg::Pcg32;

type Subtree = Option<Box<Node>>;

#[derive(Clone)]
struct Node {
    key: u32,
    height: i32,
    children: [Subtree; 2],
}

fn height(tree: &Subtree) -> i32 {
    tree.as_ref().map_or(0, |node| node.height)
}

impl Node {
    fn balance(&self) -> i32 {
        height(&self.children[1]) - height(&self.children[0])
    }

    fn measure(&mut self) {
        self.height = 1 + height(&self.children[0]).max(height(&self.children[1]));
    }

    fn lift(mut self: Box<Node>, side: usize) -> Box<Node> {
        let mut child = self.children[side].take().unwrap();
        self.children[side] = child.children[1 - side].take();
        self.measure();
        child.children[1 - side] = Some(self);
        child.measure();
        child
    }

    fn least(&self) -> u32 {
        self.children[0].as_ref().map_or(self.key, |left| left.least())
    }
}

#[derive(Clone)]
pub struct NaiveTree<G = Pcg32> {
    pub policy: Policy,
    /// Imbalances, repairs and rotations.
    pub counters: [u64; 3],
    root: Subtree,
    len: u32,
    pub generator: G,
    p: Probability,
}

impl NaiveTree {
    pub fn new(policy: Policy, seed: u64) -> NaiveTree {
        NaiveTree::with_generator(policy, Pcg32::new(seed, 54))
    }
}

impl<G: Rng> NaiveTree<G> {
    pub fn with_generator(policy: Policy, generator: G) -> Self {
        NaiveTree { policy, counters: [0; 3], root: None, len: 0, generator, p: policy.p() }
    }

    pub fn height(&self) -> u32 {
        height(&self.root) as u32
    }

    /// Adds a key that is absent.
    pub fn insert(&mut self, key: u32) {
        let root = self.begin();
        self.root = self.insert_below(root, key);
        self.len += 1;
    }

    /// Removes a key that is present.
    pub fn remove(&mut self, key: u32) {
        let root = self.begin();
        self.root = self.remove_below(root, key);
        self.len -= 1;
    }

    /// Each key with its balance, in pre-order.
    pub fn preorder(&self) -> Vec<(u32, i32)> {
        fn visit(tree: &Subtree, nodes: &mut Vec<(u32, i32)>) {
            if let Some(node) = tree {
                nodes.push((node.key, node.balance()));
                node.children.iter().for_each(|child| visit(child, nodes));
            }
        }
        let mut nodes = Vec::new();
        visit(&self.root, &mut nodes);
        nodes
    }

    fn begin(&mut self) -> Subtree {
        let percent = self.policy.tall_percent();
        let tall = percent > 0
            && 100 * height(&self.root) as u32 > percent * (32 - self.len.leading_zeros());
        self.p = if tall { self.policy.p_tall() } else { self.policy.p() };
        self.root.take()
    }

    fn insert_below(&mut self, tree: Subtree, key: u32) -> Subtree {
        let Some(mut node) = tree else {
            return Some(Box::new(Node { key, height: 1, children: [None, None] }));
        };
        let side = usize::from(key > node.key);
        node.children[side] = self.insert_below(node.children[side].take(), key);
        Some(self.unwind(node))
    }

    fn remove_below(&mut self, tree: Subtree, mut key: u32) -> Subtree {
        let mut node = tree.unwrap();
        if key == node.key {
            let [Some(_), Some(right)] = &node.children else {
                return node.children.into_iter().flatten().next();
            };
            key = right.least();
            node.key = key;
        }
        let side = usize::from(key >= node.key);
        node.children[side] = self.remove_below(node.children[side].take(), key);
        Some(self.unwind(node))
    }

    fn unwind(&mut self, mut node: Box<Node>) -> Box<Node> {
        let before = node.height;
        node.measure();
        let balance = node.balance();
        if balance.abs() <= 1 {
            return node;
        }
        self.counters[0] += 1;
        if !self.repairs(balance.unsigned_abs(), node.height < before) {
            return node;
        }
        self.counters[1] += 1;
        let tall = usize::from(balance > 0);
        if let Some(child) = node.children[tall].take_if(|child| child.balance() * balance < 0) {
            node.children[tall] = Some(child.lift(1 - tall));
            self.counters[2] += 1;
        }
        self.counters[2] += 1;
        node.lift(tall)
    }

    fn repairs(&mut self, skew: u32, shrank: bool) -> bool {
        let bound = self.policy.max_skew();
        if bound > 0 && (skew > bound || shrank) {
            return skew > bound;
        }
        match self.p {
            Probability::ZERO => false,
            Probability::ONE => true,
            p => self.generator.next_u32() >> 1 < p.to_bits(),
        }
    }
}
