/* Writes the rows of an experiment into its CSV files. */
#include "csv/record.h"

#include <stdlib.h>
#include <string.h>

#include "csv/description.h"
#include "csv/fields.h"
#include "csv/mapping.h"
#include "measure/threads.h"
#include "text/number.h"

enum { MOST_DENSITY_POINTS = 8192, CERTIFICATE_DECIMALS = 11 };

static void begin_line(buffer *out, const row *r)
{
    csv_add_text(out, r->method->label);
    buffer_printf(out, ",%ld", r->N);
}

/* A field that is empty where the method has no such quantity. */
static void add_optional(buffer *out, double value, int decimals)
{
    buffer_add(out, ",");
    if (!isnan(value))
        number_add_fixed(out, value, decimals, MPFR_RNDN);
}

static void add_count(buffer *out, long count)
{
    add_optional(out, count > 0 ? (double)count : NAN, 0);
}

static void add_error(buffer *out, const row *r)
{
    const measurement *m = &r->measured;
    if (r->is_absent)
        return;
    begin_line(out, r);
    add_count(out, r->points);
    add_count(out, m->digits);
    buffer_add(out, ",");
    number_add_fixed(out, m->search.worst.value, 6, MPFR_RNDN);
    buffer_add(out, ",");
    if (!isnan(m->search.worst.x))
        buffer_printf(out, "%.12g", m->search.worst.x);
    add_optional(out, r->bound, 9);
    add_optional(out, r->lebesgue, 4);
    buffer_printf(out, ",%s,", m->rounding_limited ? "rounding-limited" : "ok");
    if (!isnan(r->floor))
        number_add_fixed(out, r->floor, 6, MPFR_RNDD);
    add_optional(out, r->slack, 0);
    add_optional(out, r->abscissa, 9);
    buffer_add(out, "\n");
}

static void add_nodes(buffer *out, const row *r)
{
    for (long k = 0; k < r->nodes.count; k++) {
        begin_line(out, r);
        buffer_printf(out, ",%ld,",
                      k - r->nodes.left + (r->nodes.skips_zero && k >= r->nodes.left));
        buffer_add(out, numeral_exact(r->nodes.x[k]).text);
        if (r->space->range.t)
            buffer_printf(out, ",%s",
                          numeral_exact(space_t_in_double(r->space, r->nodes.x[k])).text);
        buffer_add(out, "\n");
    }
}

static void add_parameters(buffer *out, const row *r)
{
    if (r->nodes.alpha > 0)
        buffer_printf(out, "%ld,%.12g,%.12g\n", r->N, r->nodes.alpha, r->nodes.level);
}

static void add_optimum(buffer *out, const row *r)
{
    if (!r->method->descriptor->is_certified ||
        (!isnan(r->optimum.stuck_at) && !r->space->is_integrand))
        return;
    buffer_printf(out, "%ld,%ld,", r->N, r->nodes.count);
    number_add_fixed(out, r->optimum.log10_lower, CERTIFICATE_DECIMALS, MPFR_RNDD);
    buffer_add(out, ",");
    number_add_fixed(out, r->optimum.log10_upper, CERTIFICATE_DECIMALS, MPFR_RNDU);
    buffer_add(out, ",");
    number_add_power(out, log10(r->optimum.proved_to) - 1e-12, MPFR_RNDD);
    buffer_add(out, "\n");
}

static void add_shape(buffer *out, const row *r)
{
    if (isnan(r->spread))
        return;
    begin_line(out, r);
    add_optional(out, r->spread, 6);
    add_optional(out, r->highest_density, 6);
    buffer_add(out, "\n");
}

static void add_curve(buffer *out, const row *r, const curve *line)
{
    buffer start = {0};
    begin_line(&start, r);
    for (const curve_point *p = line->points; line->count && p < line->points + line->count; p++)
        if (isnan(p->value))
            buffer_printf(out, "%s,%.12g,\n", start.data, p->x);
        else
            buffer_printf(out, "%s,%.12g,%.9g\n", start.data, p->x, p->value);
    free(start.data);
}

static void add_density(buffer *out, const row *r)
{
    const node_set *nodes = &r->nodes;
    if (!nodes->density)
        return;
    const double reach = 1.1 * fmax(nodes->alpha, nodes->x[nodes->count - 1]);
    curve line = {0};
    for (long i = 0; i < nodes->density_count && (double)i * nodes->density_step < reach; i++)
        curve_add(&line, (double)i * nodes->density_step, nodes->density[i]);
    curve_thin(&line, MOST_DENSITY_POINTS);
    add_curve(out, r, &line);
    free(line.points);
}

static void add_potential(buffer *out, const row *r)
{
    add_curve(out, r, &r->potential);
}

static void add_peaks(buffer *out, const row *r)
{
    add_curve(out, r, &r->peaks);
}

static void add_pointwise(buffer *out, const row *r)
{
    add_curve(out, r, &r->measured.search.errors);
}

static const struct {
    const char *name, *header;
    void (*add)(buffer *out, const row *r);
    bool one_method; /* it describes the config's space, so the first method in that serves */
} kinds[] = {
    {"nodes.csv", "method,N,k,x", add_nodes, false},
    {"parameters.csv", "N,alpha,K", add_parameters, true},
    {"optimum.csv", "N,points,log10_lower,log10_upper,proved_to", add_optimum, true},
    {"shape.csv", "method,N,log10_spread,log10_density", add_shape, false},
    {"density.csv", "method,N,x,density", add_density, false},
    {"potential.csv", "method,N,x,log10_potential", add_potential, false},
    {"peaks.csv", "method,N,x,log10_potential", add_peaks, false},
    {"pointwise.csv", "method,N,x,log10_error", add_pointwise, false},
    {"errors.csv",
     "method,N,points,digits,log10_error,x_at_error,log10_bound,log10_lebesgue,status,"
     "log10_floor,slack,abscissa",
     add_error, false},
};

typedef struct {
    const experiment *e;
    buffer *parts; /* each kind in turn, for every row */
} recording;

static void format_part(long k, void *context)
{
    const recording *job = context;
    kinds[k / job->e->count].add(&job->parts[k], &job->e->rows[k % job->e->count]);
}

/* In a sweep, each line ends with `case_name`. */
static void add_lines(buffer *out, const char *lines, const char *case_name)
{
    if (!case_name)
        buffer_add(out, lines);
    for (size_t length; case_name && *lines; lines += length + (lines[length] != '\0')) {
        length = strcspn(lines, "\n");
        buffer_add_bytes(out, lines, length);
        buffer_add(out, ",");
        csv_add_text(out, case_name);
        buffer_add(out, "\n");
    }
}

static void add_to_file(file_set *files, const char *name, const char *header, const buffer *lines,
                        const config *c)
{
    if (lines->length == 0)
        return;
    buffer *out = file_set_write(files, name);
    if (out->length == 0)
        buffer_printf(out, "%s%s\n", header, c->named.case_name ? ",case" : "");
    add_lines(out, lines->data, c->named.case_name);
}

static void record_curves(file_set *files, const config *c)
{
    buffer lines = {0};
    for (long k = 0; k < c->formulas.count * c->N_count; k++) {
        const formula_curve *own = &c->formulas.list[k / c->N_count];
        csv_add_text(&lines, own->entry->key);
        const long N = c->N[k % c->N_count];
        buffer_printf(&lines, ",%ld", N);
        add_optional(&lines, own->log10_values[k % c->N_count], 9);
        add_optional(&lines, abscissa_value(config_variant_source(c), N, 2 * N + 1), 9);
        buffer_add(&lines, "\n");
    }
    file_set_claim(files, "curves.csv");
    add_to_file(files, "curves.csv", "curve,N,log10_value,abscissa", &lines, c);
    free(lines.data);
}

static void record_case(file_set *files, const experiment *e)
{
    record_curves(files, e->c);
    recording job = {e, allocate(COUNT_OF(kinds) * e->count, sizeof(buffer))};
    threads_for(COUNT_OF(kinds) * e->count, format_part, &job);
    for (long kind = 0; kind < COUNT_OF(kinds); kind++) {
        long first = -1; /* of the methods */
        const bool has_t = kinds[kind].add == add_nodes && e->c->space->range.t;
        char *header = text_format("%s%s", kinds[kind].header, has_t ? ",t" : "");
        file_set_claim(files, kinds[kind].name);
        for (long k = 0; k < e->count; k++) {
            const buffer *part = &job.parts[kind * e->count + k];
            if (part->length > 0 && first < 0 && e->rows[k].space == e->c->space)
                first = k / e->c->N_count;
            if (!kinds[kind].one_method || k / e->c->N_count == first)
                add_to_file(files, kinds[kind].name, header, part, e->c);
            free(part->data);
        }
        free(header);
    }
    free(job.parts);
}

void record_experiment(file_set *files, const experiment *e, long cases)
{
    describe_experiment(file_set_write(files, "experiment.csv"), e, cases);
    for (long k = 0; k < cases; k++)
        record_case(files, &e[k]);
}
