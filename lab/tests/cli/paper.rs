use crate::Desk;

#[test]
fn a_tiny_report_is_whole_and_self_contained() {
    let desk = Desk::new();
    desk.run("paper --out report --n 500,8000 --runs 4 --tail-runs 40").unwrap();
    let page = desk.read("report/index.html");
    let figures: Vec<_> =
        page.split("<figure id=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    assert_eq!(figures.len(), 40);
    for name in figures {
        assert!(desk.read(&format!("report/{name}.svg")).starts_with("<svg"), "{name}");
        assert!(desk.read(&format!("report/{name}.csv")).lines().count() > 2, "{name}");
    }
    assert!(!page.contains("src=") && !page.contains("<link") && !page.contains("NaN"));
    let ratios = desk.read("report/pareto-ratios.csv");
    assert!(
        ratios.lines().count() == 5
            && ratios.contains("\"depth at p = 0.0298, N = 8000\",1.086,1.0"),
        "{ratios}"
    );
}
