// SPDX-License-Identifier: GPL-3.0-or-later
// A down-converter by 160: a CIC filter, two half-band filters and an FIR filter, with 24 bits
// between them. down_converter.py is its model, and writes the .hex files that it reads.

// Five integrators and five combs, whose 38-bit words wrap.
module cic (
    input clock, input in_valid, input signed [15:0] in,
    output reg out_valid = 0, output reg signed [23:0] out
);
    localparam STAGES = 5, RATE = 20, SHIFT = 14;
    reg signed [37:0] integrator [0:STAGES-1], delayed [0:STAGES-1], word, difference;
    integer j, count = 0;

    initial for (j = 0; j < STAGES; j = j + 1) {integrator[j], delayed[j]} = 0;

    always @(posedge clock) begin
        out_valid <= in_valid && count == RATE - 1;
        if (in_valid) begin
            count <= count == RATE - 1 ? 0 : count + 1;
            word = in;
            for (j = 0; j < STAGES; j = j + 1) begin
                word = word + integrator[j];
                integrator[j] <= word;
            end
            if (count == RATE - 1) begin
                for (j = 0; j < STAGES; j = j + 1) begin
                    difference = word - delayed[j];
                    delayed[j] <= word;
                    word = difference;
                end
                out <= (word + (38'sd1 <<< SHIFT - 1)) >>> SHIFT;
            end
        end
    end
endmodule

// A decimator by 2 with 18-bit taps. It rounds half up, and then wraps or saturates.
module fir #(parameter FILE = "", LENGTH = 1, SHIFT = 17, BITS = 24, SATURATES = 0) (
    input clock, input in_valid, input signed [23:0] in,
    output reg out_valid = 0, output reg signed [BITS-1:0] out
);
    localparam signed [47:0] HIGHEST = (48'sd1 <<< BITS - 1) - 1;
    reg signed [17:0] tap [0:LENGTH-1];
    reg signed [23:0] past [0:LENGTH-1];
    reg signed [47:0] sum;
    reg is_second = 0;
    integer k;

    initial begin
        $readmemh(FILE, tap);
        for (k = 0; k < LENGTH; k = k + 1) past[k] = 0;
    end

    always @(posedge clock) begin
        out_valid <= in_valid && is_second;
        if (in_valid) begin
            is_second <= !is_second;
            for (k = LENGTH - 1; k > 0; k = k - 1) past[k] = past[k - 1];
            past[0] = in;
            sum = 48'sd1 <<< SHIFT - 1;
            for (k = 0; k < LENGTH; k = k + 1) sum = sum + tap[k] * past[k];
            sum = sum >>> SHIFT;
            out <= !SATURATES ? sum : sum > HIGHEST ? HIGHEST : sum < ~HIGHEST ? ~HIGHEST : sum;
        end
    end
endmodule

// I or Q.
module rail (input clock, input in_valid, input [15:0] in, output out_valid, output [15:0] out);
    wire [2:0] valid;
    wire [23:0] word [0:2];
    cic front (clock, in_valid, in, valid[0], word[0]);
    fir #("first.hex", 11) first (clock, valid[0], word[0], valid[1], word[1]);
    fir #("second.hex", 19) second (clock, valid[1], word[1], valid[2], word[2]);
    fir #("last.hex", 63, 24, 16, 1) last (clock, valid[2], word[2], out_valid, out);
endmodule

module bench;
    localparam SAMPLES = 48000, PIPELINE = 4;
    reg [15:0] stimulus [0:2*SAMPLES-1];
    reg clock = 0;
    integer n, file;
    wire out_valid;
    wire [15:0] i, q;
    rail in_phase (clock, n < SAMPLES, stimulus[2 * n], out_valid, i);
    rail quadrature (clock, n < SAMPLES, stimulus[2 * n + 1], , q);

    initial begin
        $readmemh("stimulus.hex", stimulus);
        file = $fopen("simulated.hex", "w");
        for (n = 0; n < SAMPLES + PIPELINE; n = n + 1) begin
            #1 clock = 1;
            #1 clock = 0;
            if (out_valid) $fdisplay(file, "%h\n%h", i, q);
        end
        $fclose(file);
    end
endmodule
