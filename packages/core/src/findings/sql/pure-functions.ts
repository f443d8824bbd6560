const KEYWORDS = `select from where and or not in on using join lateral as exists any some all values by having over filter
  group union intersect except distinct case when then else between like ilike is limit offset row array materialized
  rollup cube sets index key partition against match interval for to numeric decimal char varchar varying binary`;
const AGGREGATES = `count sum avg min max total group_concat string_agg array_agg bool_and bool_or every bit_and bit_or stddev
  stddev_pop stddev_samp variance var_pop var_samp percentile_cont percentile_disc mode grouping row_number rank dense_rank
  percent_rank cume_dist ntile lag lead first_value last_value nth_value`;
const SCALARS = `cast convert coalesce nullif ifnull isnull if iif greatest least typeof field abs round ceil ceiling floor trunc
  truncate mod power pow sqrt exp ln log log10 sign sin cos tan asin acos atan atan2 radians degrees pi`;
const TEXT = `lower upper lcase ucase length char_length character_length octet_length trim ltrim rtrim btrim substr substring
  substring_index left right lpad rpad concat concat_ws replace reverse repeat position strpos instr locate split_part
  initcap format printf hex unhex encode decode md5 sha1 sha2 sha256 unaccent similarity find_in_set starts_with
  regexp_replace regexp_match regexp_matches regexp_like regexp_substr bin_to_uuid uuid_to_bin to_tsvector to_tsquery
  plainto_tsquery websearch_to_tsquery ts_rank ts_headline`;
const DATES = `extract date time datetime julianday unixepoch strftime date_trunc date_part date_format date_add date_sub datediff
  timestampdiff from_unixtime to_char to_date to_number to_timestamp make_date make_interval timezone year month day hour week`;
const COLLECTIONS = `unnest generate_series cardinality array_length array_position array_remove array_append array_cat
  array_to_string array_to_json string_to_array row_to_json to_json to_jsonb json jsonb`;
const JSON_SUFFIXES = `agg object_agg build_object build_array object array arrayagg objectagg group_array group_object extract
  extract_path extract_path_text unquote value contains length array_length array_elements array_elements_text each each_text
  type typeof set path_query path_exists`;

const words = (...lists: string[]): string[] => lists.join(' ').split(/\s+/);

/**
 * The keywords that may stand before `(`, and the built-in functions whose result depends only on their arguments. Any
 * other function may be the app's own, and do anything.
 */
export const PURE_BEFORE_BRACKET: ReadonlySet<string> = /* @__PURE__ */ (() =>
  new Set([
    ...words(KEYWORDS, AGGREGATES, SCALARS, TEXT, DATES, COLLECTIONS),
    ...words(JSON_SUFFIXES).flatMap((suffix) => [`json_${suffix}`, `jsonb_${suffix}`]),
  ]))();
