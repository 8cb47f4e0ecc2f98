; Helpers for the tests that run in GIMP's Script-Fu.

(define results #f)

(define (run-tests file)
  (set! results (open-output-file "results"))
  (load file)
  (close-output-port results))

(define (touch file) (close-output-port (open-output-file file)))

(define (to-text value)
  (let ((port (open-output-string (make-string 900 #\space))))
    (write value port)
    (string-trim (get-output-string port))))

; Returns the message of the error that the thunk raises, or #f.
(define (error-of thunk)
  (let* ((hook *error-hook*)
         (message (call/cc (lambda (return)
                             (set! *error-hook*
                                   (lambda (text . rest)
                                     (return (apply string-append text (map to-text rest)))))
                             (thunk)
                             #f))))
    (set! *error-hook* hook)
    message))

(define (one-line text)
  (list->string (map (lambda (c) (if (char=? c #\newline) #\space c)) (string->list text))))

(define (test description thunk)
  (let ((message (error-of thunk)))
    (display (if message
                 (string-append "fail " description ": " (one-line message))
                 (string-append "pass " description))
             results)
    (newline results)))

(define (same actual expected)
  (if (not (equal? actual expected)) (*error-hook* "got, and expected: " actual expected)))

(define (below actual most)
  (if (not (< actual most)) (*error-hook* "got, and allowed: " actual most)))

; By a regular expression, since a loop in Scheme takes 60 ms for one recipe. Its syntax is
; PCRE's extended one, in which white space and # must be escaped too.
(define (contains? text part)
  (let ((escape (lambda (c) (if (memv c (string->list "\\^$.|?*+()[]{}# \t\r\n")) (list #\\ c) (list c)))))
    (re-match (list->string (apply append (map escape (string->list part)))) text)))

(define (has text . parts)
  (for-each (lambda (part)
              (if (not (and text (contains? text part))) (*error-hook* "lacks: " part text)))
            parts))

(define (refused thunk . parts) (apply has (error-of thunk) parts))

(define (pixel drawable x y) (vector->list (cadr (gimp-drawable-get-pixel drawable x y))))
(define (layers-of image) (vector->list (cadr (gimp-image-get-layers image))))
(define (render image recipe) (car (plug-in-fractal-layer-render 1 image recipe)))
(define (update image layer recipe) (car (plug-in-fractal-layer-update 1 image layer recipe)))
(define (recipe-of layer) (car (plug-in-fractal-layer-get-recipe 1 layer)))

; Adds a layer of one colour at the top.
(define (add-flat image width height color)
  (let ((layer (car (gimp-layer-new image width height RGBA-IMAGE "flat" 100 LAYER-MODE-NORMAL))))
    (gimp-image-insert-layer image layer 0 0)
    (gimp-context-set-foreground color)
    (gimp-drawable-fill layer FILL-FOREGROUND)
    layer))

; The pixels at 64 places spread over a layer.
(define (sample layer)
  (let ((width (car (gimp-drawable-width layer)))
        (height (car (gimp-drawable-height layer))))
    (let loop ((i 0) (pixels '()))
      (if (= i 64)
          pixels
          (loop (+ i 1) (cons (pixel layer (quotient (* (- width 1) (modulo i 8)) 7)
                                     (quotient (* (- height 1) (quotient i 8)) 7))
                              pixels))))))

; The difference of two layers on white, as the only layer of a new image.
(define (difference-layer a b)
  (let* ((image (car (gimp-image-new (car (gimp-drawable-width a)) (car (gimp-drawable-height a)) RGB)))
         (on-white (lambda (layer)
                     (let ((copy (car (gimp-layer-new-from-drawable layer image))))
                       (gimp-image-insert-layer image copy 0 0)
                       (gimp-layer-flatten copy)
                       copy))))
    (on-white a)
    (gimp-layer-set-mode (on-white b) LAYER-MODE-DIFFERENCE)
    (car (gimp-image-flatten image))))

; Its mean, in 255ths.
(define (difference a b)
  (let* ((layer (difference-layer a b))
         (mean (car (gimp-drawable-histogram layer HISTOGRAM-VALUE 0 1))))
    (gimp-image-delete (car (gimp-item-get-image layer)))
    mean))

; The number that a recipe gives a key.
(define (number-of recipe key)
  (let loop ((lines (strbreakup recipe "\n")))
    (let ((parts (strbreakup (car lines) "=")))
      (if (string=? (car parts) key) (string->atom (cadr parts)) (loop (cdr lines))))))
